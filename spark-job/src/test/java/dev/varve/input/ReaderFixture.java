package dev.varve.input;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;

/** What the tests of readers share: a folder to write inputs to. */
public abstract class ReaderFixture {
  @TempDir protected Path folder;

  protected Path write(String name, String text) throws IOException {
    return Samples.write(folder.resolve(name), text);
  }

  protected Reading reading(String name, String text) throws IOException {
    return Reading.of(write(name, text));
  }

  protected static void assertRefused(Reading reading, String... messageParts) {
    assertThatThrownBy(reading::read)
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll(messageParts);
  }
}
