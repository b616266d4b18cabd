package dev.varve.bits;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;

class PredecessorArrayTest {
  @Test
  void findsTheLastValueNotAboveAsAScanDoes() {
    Random random = new Random(1);
    for (int size : new int[] {0, 1, 2, 33, 300}) {
      for (int universe : new int[] {1, 20, 3000}) {
        int[] values = random.ints(size, 0, universe).sorted().toArray();
        PredecessorArray array =
            new PredecessorArray(
                ByteSink.inMemory(sink -> PredecessorArray.write(sink, size, i -> values[i])));
        for (int probe = 0; probe < 2 * universe + 2; probe++) {
          int limit = probe;
          assertThat(array.floorIndex(probe))
              .isEqualTo(Arrays.stream(values).filter(value -> value <= limit).count() - 1);
        }
      }
    }
  }
}
