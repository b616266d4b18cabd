package dev.varve.render;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import java.util.Random;
import org.junit.jupiter.api.Test;

class IsoTimeTest {
  @Test
  void agreesWithTheJdk() {
    Random random = new Random(1);
    int[] nanoseconds = {0, 0, 1, 5_000, 120_000_000};
    for (int i = 0; i < 2000; i++) {
      long seconds = (random.nextLong() >> (24 + random.nextInt(40))) * (i % 2 == 0 ? 60 : 1);
      Instant time = Instant.ofEpochSecond(seconds, nanoseconds[i % nanoseconds.length]);
      assertThat(IsoTime.of(time)).isEqualTo(time.toString());
    }
  }
}
