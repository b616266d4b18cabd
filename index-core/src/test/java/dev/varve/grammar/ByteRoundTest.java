package dev.varve.grammar;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ByteRoundTest {
  private record Block(long fingerprint, int end) {}

  @ParameterizedTest
  @CsvSource({"1, 64", "2, 64", "2, 1"})
  void blocksAreThoseOfTheDefinition(long seed, int bits) {
    Fingerprints fingerprints = new Fingerprints(seed, bits);
    Random random = new Random(seed + bits);
    for (int trial = 0; trial < 2000; trial++) {
      byte[] pattern = randomRuns(random);
      long[] prints = new long[pattern.length / 2 + 1];
      int[] ends = new int[prints.length];
      int blocks = ByteRound.of(fingerprints).hashBlocks(pattern, prints, ends);
      assertThat(IntStream.range(0, blocks).mapToObj(i -> new Block(prints[i], ends[i])))
          .containsExactlyElementsOf(plainBlocks(fingerprints, pattern));
    }
  }

  private static byte[] randomRuns(Random random) {
    byte[] pattern = new byte[1 + random.nextInt(80)];
    int alphabet = 2 << random.nextInt(8);
    int meanRun = 1 + random.nextInt(5);
    for (int i = 0; i < pattern.length; i++) {
      boolean repeats = i > 0 && random.nextInt(meanRun) > 0;
      pattern[i] = repeats ? pattern[i - 1] : (byte) ('\t' + random.nextInt(alphabet));
    }
    return pattern;
  }

  private static List<Block> plainBlocks(Fingerprints fingerprints, byte[] pattern) {
    List<Block> blocks = new ArrayList<>();
    long state = 0;
    for (int from = 0, to = 1; to < pattern.length; to++) {
      if (pattern[to] != pattern[from]) {
        long priority = fingerprints.ofByte(pattern[from] & 0xFF);
        int copies = to - from;
        state =
            Fingerprints.extend(
                state, copies == 1 ? priority : fingerprints.ofRun(priority, copies));
        if (from > 0
            && priority < fingerprints.ofByte(pattern[from - 1] & 0xFF)
            && priority < fingerprints.ofByte(pattern[to] & 0xFF)) {
          blocks.add(new Block(fingerprints.ofBlock(state, priority), to));
          state = 0;
        }
        from = to;
      }
    }
    return blocks;
  }
}
