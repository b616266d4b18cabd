package dev.varve.benchmarks.suites;

import dev.varve.benchmarks.process.Programs;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** An input that the user named. */
public record Corpus(String name, Path input) {
  /** Reads NAME=PATH. */
  public static Corpus parse(String argument) {
    String[] parts = argument.split("=", 2);
    if (parts.length < 2 || !parts[0].matches("\\w[\\w.-]*")) {
      throw new IllegalArgumentException(
          argument + " is not NAME=PATH, with a name of letters, digits, '_', '.' and '-'");
    }
    Path input = Path.of(parts[1]).toAbsolutePath();
    if (!Files.exists(input)) {
      throw new IllegalArgumentException(input + " does not exist");
    }
    return new Corpus(parts[0], input);
  }

  boolean isRepository() {
    return Files.exists(input.resolve(".git"))
        || (Files.isDirectory(input.resolve("objects")) && Files.exists(input.resolve("HEAD")));
  }

  List<String> buildArguments(List<String> refs) {
    return isRepository() && !refs.isEmpty()
        ? Programs.command("--input", input, "--refs", refs)
        : Programs.command("--input", input);
  }
}
