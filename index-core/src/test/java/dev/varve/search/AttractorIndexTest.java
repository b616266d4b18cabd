package dev.varve.search;

import static dev.varve.testing.Corpora.bytes;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import dev.varve.testing.Corpora;
import dev.varve.testing.Scan;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class AttractorIndexTest {
  private static final byte[] TEXT = bytes("CDABCCDABCCA");

  @Test
  void searchesOverACallersAttractor() {
    AttractorIndex index = AttractorIndex.build(TEXT, 10, 3, 6, 11, 3);
    assertThat(index.locate(bytes("ABC"))).containsExactly(2, 7);
    assertThat(index.count(bytes("C"))).isEqualTo(5);
    assertThat(index.read(0, index.length())).isEqualTo(TEXT);
    assertThat(AttractorIndex.build(new byte[0]).count(bytes("C"))).isZero();
  }

  @Test
  void rejectsASetThatCannotServe() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> AttractorIndex.build(TEXT, 3, 10, 11))
        .withMessageContaining("not an attractor: no occurrence of the bytes from ");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> AttractorIndex.build(TEXT, 3, 12))
        .withMessage("position 12 is outside the text of 12 bytes");
  }

  @Test
  void acceptsEveryAttractorAndIsExactOverAnySetThatItAccepts() {
    Random random = new Random(4);
    int rejected = 0;
    for (int round = 0; round < 300; round++) {
      byte[] text = Corpora.randomBytes(random, 1 + random.nextInt(20), 2);
      int[] positions = random.ints(random.nextInt(7), 0, text.length).toArray();
      AttractorIndex index;
      try {
        index = AttractorIndex.build(text, positions);
      } catch (IllegalArgumentException e) {
        assertThat(substrings(text)).anyMatch(part -> !isAttracted(part, text, positions));
        rejected++;
        continue;
      }
      for (byte[] part : substrings(text)) {
        assertThat(index.locate(part)).isEqualTo(offsets(part, text));
      }
    }
    assertThat(rejected).isBetween(30, 270);
  }

  private static List<byte[]> substrings(byte[] text) {
    List<byte[]> substrings = new ArrayList<>();
    for (int from = 0; from < text.length; from++) {
      for (int to = from + 1; to <= text.length; to++) {
        substrings.add(Arrays.copyOfRange(text, from, to));
      }
    }
    return substrings;
  }

  private static long[] offsets(byte[] part, byte[] text) {
    return Scan.hits(List.of(text), part).stream().mapToLong(Scan.Hit::offset).toArray();
  }

  private static boolean isAttracted(byte[] part, byte[] text, int[] positions) {
    return Arrays.stream(offsets(part, text))
        .anyMatch(at -> Arrays.stream(positions).anyMatch(p -> at <= p && p < at + part.length));
  }
}
