package dev.varve.engine.fm;

import static org.assertj.core.api.Assertions.assertThat;

import dev.varve.engine.Engine;
import dev.varve.engine.EngineConformance;
import dev.varve.engine.Matches;
import dev.varve.engine.NewlineIndex;
import dev.varve.engine.TextIndex;
import dev.varve.grammar.Corpus;
import dev.varve.grammar.Fingerprints;
import dev.varve.grammar.ParsedPattern;
import dev.varve.testing.Corpora;
import dev.varve.testing.MemorySections;
import dev.varve.testing.Scan;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FmEngineTest extends EngineConformance {
  @Override
  protected Engine engine() {
    return new FmEngine();
  }

  private MemorySections write(List<byte[]> documents, String listing) {
    MemorySections shard = new MemorySections();
    engine().write(Corpus.parse(documents, Fingerprints.DEFAULT), listing, 2, shard);
    return shard;
  }

  /** With their separators, the first two fill their blocks exactly. */
  @ParameterizedTest
  @CsvSource({"65535, 256", "131071, 1", "150000, 5"})
  void answersAcrossBlocks(int length, int alphabet) {
    Random random = new Random(length);
    List<byte[]> documents = List.of(Corpora.randomBytes(random, length, alphabet));
    assertAnswers(documents, "brute", Fingerprints.DEFAULT, alphabet == 1 ? 2 : 12);
  }

  @Test
  void findsBytesThatMostBlocksLack() {
    Random random = new Random(2);
    byte[] text = new byte[140_000];
    for (int i = 0; i < text.length; i++) {
      // Each byte is one of a few that can follow the one before.
      text[i] = (byte) (i == 0 ? 0 : 5 * text[i - 1] + random.nextInt(3));
    }
    assertAnswers(List.of(text), "brute", Fingerprints.DEFAULT, 40);
  }

  @Test
  void countsDocumentsWithoutListingThem() {
    Random random = new Random(3);
    List<byte[]> documents = new ArrayList<>(Corpora.versions(random, 40, 400, 3));
    documents.add(Corpora.bytes("ab".repeat(400)));
    TextIndex index = engine().open(write(documents, "ilcp"));
    List<byte[]> patterns = new ArrayList<>(Corpora.patterns(documents, random, 60));
    for (int length = 254; length <= 257; length++) {
      patterns.add(Corpora.bytes("ab".repeat(200).substring(0, length)));
    }
    for (byte[] pattern : patterns) {
      Matches matches = index.find(new ParsedPattern(pattern, Fingerprints.DEFAULT));
      assertThat(matches.documentCount())
          .isEqualTo(
              Scan.hits(documents, pattern).stream().map(Scan.Hit::document).distinct().count());
    }
  }

  @Test
  void countsAndFindsEveryNewline() {
    Random random = new Random(4);
    List<byte[]> documents = new ArrayList<>();
    for (int lineLength : new int[] {1, 2000, 30, 2000, 1, 300, 4}) {
      byte[] text = new byte[documents.size() == 3 ? 0 : 400 + random.nextInt(1200)];
      for (int i = 0; i < text.length; i++) {
        text[i] = (byte) (random.nextInt(lineLength) == 0 ? '\n' : 'a');
      }
      documents.add(text);
    }
    NewlineIndex newlines = engine().open(write(documents, "brute")).newlines().orElseThrow();
    for (int document = 0; document < documents.size(); document++) {
      byte[] text = documents.get(document);
      int seen = 0;
      for (int offset = 0; offset < text.length; offset++) {
        assertThat(newlines.countBefore(document, offset)).isEqualTo(seen);
        if (text[offset] == '\n') {
          assertThat(newlines.offsetOf(document, seen++)).isEqualTo(offset);
        }
      }
      assertThat(newlines.offsetOf(document, seen)).isEqualTo(text.length);
    }
  }

  @ParameterizedTest
  @CsvSource({"4, 0.42", "256, 1.27"})
  void sizeFollowsTheEntropy(int alphabet, double bytesPerByte) {
    Random random = new Random(5);
    List<byte[]> documents =
        IntStream.range(0, 2)
            .mapToObj(i -> Corpora.randomBytes(random, 260_000, alphabet))
            .toList();
    long size =
        write(documents, "brute").contents().values().stream().mapToLong(s -> s.length).sum();
    assertThat(size / 520_000.0).isLessThan(bytesPerByte);
  }
}
