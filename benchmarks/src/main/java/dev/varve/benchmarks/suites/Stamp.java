package dev.varve.benchmarks.suites;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** A small file, written after some work, that says what the work was done on. */
final class Stamp {
  private Stamp() {}

  static boolean holds(Path file, String content) throws IOException {
    return Files.exists(file) && Files.readString(file).equals(content);
  }
}
