package dev.varve.engine.flat;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class SuffixSorterTest {
  @Test
  void sortsAsComparingWholeSuffixesDoes() {
    Random random = new Random(2);
    for (int round = 0; round < 500; round++) {
      int alphabet = 1 + random.nextInt(4);
      char[] text = new char[random.nextInt(120)];
      int period = 1 + random.nextInt(60);
      for (int i = 0; i < text.length; i++) {
        text[i] =
            i < period || random.nextInt(30) == 0
                ? (char) random.nextInt(alphabet)
                : text[i - period];
      }
      int end = text.length;
      int[] expected =
          IntStream.range(0, end)
              .boxed()
              .sorted((first, second) -> Arrays.compare(text, first, end, text, second, end))
              .mapToInt(Integer::intValue)
              .toArray();

      assertThat(SuffixSorter.sort(text, alphabet)).isEqualTo(expected);
      int[] shared = SuffixSorter.sharedWithPrevious(text, expected);
      for (int row = 1; row < end; row++) {
        assertThat(shared[expected[row]])
            .isEqualTo(Arrays.mismatch(text, expected[row - 1], end, text, expected[row], end));
      }
    }
  }
}
