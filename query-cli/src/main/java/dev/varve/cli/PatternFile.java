package dev.varve.cli;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.varve.documents.Utf8;
import java.io.ByteArrayOutputStream;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;

/**
 * Reads patterns, one a line. A byte order mark, the carriage return of a Windows line end and
 * empty lines at the end belong to no pattern.
 */
final class PatternFile {
  private static final String STANDARD_INPUT = "-";

  private PatternFile() {}

  static List<byte[]> read(String name, boolean hex, Terminal terminal) {
    List<String> lines = new ArrayList<>();
    String text = Utf8.withoutMark(content(name, terminal));
    // Only in a file without line feeds does a lone carriage return end a line.
    for (String line : text.split(text.contains("\n") ? "\n" : "\r", -1)) {
      lines.add(line.endsWith("\r") ? line.substring(0, line.length() - 1) : line);
    }
    while (!lines.isEmpty() && lines.get(lines.size() - 1).isEmpty()) {
      lines.remove(lines.size() - 1);
    }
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
