package dev.varve.benchmarks.process;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ProgramsTest {
  @TempDir Path folder;

  @Test
  void aFailureQuotesTheErrors() throws IOException {
    Programs programs = new Programs(folder, Duration.ofMinutes(1));
    assertThatThrownBy(() -> programs.run(List.of("sh", "-c", "echo no index >&2; exit 3")))
        .hasMessage("exit status 3: no index");
  }

  @Test
  void aProgramIsStoppedAtTheLimit() throws IOException {
    Programs programs = new Programs(folder, Duration.ofMillis(50));
    assertThatThrownBy(() -> programs.run(List.of("sleep", "600")))
        .hasMessageStartingWith("stopped after");
  }
}
