package dev.varve.search;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.contentOf;

import dev.varve.testing.TestIndex;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Compiles and runs the program in docs/library.md, as a reader would. */
class LibraryExampleTest {
  private static final String PAGE = "docs/library.md";
  private static final String OPENING = "```java\n";

  @Test
  void theExampleRuns(@TempDir Path folder) throws Exception {
    Path index = folder.resolve("index");
    new TestIndex()
        .add("repo", "a.c", "strcpy(a, b);")
        .add("repo", "a.c", "strlcpy(a, b, n);")
        .add("repo", "b.c", "x; strcpy(c, d);")
        .publish(index);
    String page =
        Files.readString(Files.exists(Path.of(PAGE)) ? Path.of(PAGE) : Path.of("..", PAGE));
    int start = page.indexOf(OPENING) + OPENING.length();
    Path source = folder.resolve("Example.java");
    Files.writeString(source, page.substring(start, page.indexOf("```", start)));

    Path errors = folder.resolve("errors");
    Process java =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:TieredStopAtLevel=1",
                "-cp",
                System.getProperty("java.class.path"),
                source.toString(),
                index.toString())
            .redirectError(errors.toFile())
            .start();

    assertThat(new String(java.getInputStream().readAllBytes(), UTF_8))
        .as(() -> contentOf(errors.toFile()))
        .isEqualToNormalizingNewlines(
            """
            2 in all versions
            repo:a.c@1 0 -> 1
            repo:a.c@2 1 -> 0
            repo:b.c@1 0 -> 1
            b.c: strcpy(c, d);
            """);
    assertThat(java.waitFor()).isZero();
  }
}
