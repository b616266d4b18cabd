package dev.varve.cli;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.varve.match.PatternLines;
import java.io.ByteArrayOutputStream;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;

/** Reads patterns, one a line, from a file or standard input. */
final class PatternFile {
  private static final String STANDARD_INPUT = "-";

  private PatternFile() {}

  static List<byte[]> read(String name, boolean hex, Terminal terminal) {
    List<String> lines = PatternLines.of(content(name, terminal));
    if (lines.isEmpty()) {
      throw new IllegalArgumentException(describe(name) + " holds no pattern");
    }
    List<byte[]> patterns = new ArrayList<>();
    for (String line : lines) {
      try {
        patterns.add(hex ? Arguments.bytes(line, true) : line.getBytes(ISO_8859_1));
      } catch (IllegalArgumentException e) {
        throw refused(name, patterns.size(), e);
      }
    }
    return patterns;
  }

  /** Adds the file and line to what is wrong with a pattern. */
  static IllegalArgumentException refused(String name, int number, IllegalArgumentException cause) {
    return new IllegalArgumentException(
        describe(name) + ", line " + (number + 1) + ": " + cause.getMessage(), cause);
  }

  private static String describe(String name) {
    return name.equals(STANDARD_INPUT) ? "standard input" : name;
  }

  private static byte[] content(String name, Terminal terminal) {
    try (InputStream in = name.equals(STANDARD_INPUT) ? terminal.in() : new FileInputStream(name)) {
      // Not FileInputStream.readAllBytes, which seeks, and so fails on a pipe.
      ByteArrayOutputStream content = new ByteArrayOutputStream();
      in.transferTo(content);
      return content.toByteArray();
    } catch (IOException e) {
      throw new IllegalArgumentException("cannot read the patterns: " + e.getMessage(), e);
    }
  }
}
