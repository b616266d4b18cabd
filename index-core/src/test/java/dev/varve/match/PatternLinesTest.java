package dev.varve.match;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.Charset;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PatternLinesTest {
  @ParameterizedTest
  @ValueSource(strings = {"a\n b", "a\r\n b\r\n\r\n", "a\r b\r", "a\r\n b\r", "a\n b\n\n"})
  void everyWayToSaveGivesTheSameLines(String text) {
    for (Charset charset : List.of(UTF_8, UTF_16)) {
      assertThat(PatternLines.of(text.getBytes(charset))).containsExactly("a", " b");
    }
    assertThat(PatternLines.of(("\uFEFF" + text).getBytes(UTF_8))).containsExactly("a", " b");
  }
}
