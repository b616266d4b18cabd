package dev.varve.match;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.ArrayList;
import java.util.List;

/**
 * Splits a file of patterns into its lines. A byte order mark, the carriage return of a Windows
 * line end and empty lines at the end belong to no pattern, and UTF-16 with a mark becomes UTF-8.
 */
public final class PatternLines {
  private PatternLines() {}

  /** Returns the lines with a character for each byte, as ISO 8859-1 reads them. */
  public static List<String> of(byte[] content) {
    List<String> lines = new ArrayList<>();
    String text = withoutMark(content);
    // Only in a file without line feeds does a lone carriage return end a line.
    for (String line : text.split(text.contains("\n") ? "\n" : "\r", -1)) {
      lines.add(line.endsWith("\r") ? line.substring(0, line.length() - 1) : line);
    }
    while (!lines.isEmpty() && lines.get(lines.size() - 1).isEmpty()) {
      lines.remove(lines.size() - 1);
    }
    return lines;
  }

  private static String withoutMark(byte[] content) {
    String raw = new String(content, ISO_8859_1);
    if (raw.startsWith("\377\376") || raw.startsWith("\376\377")) {
      return new String(new String(content, UTF_16).getBytes(UTF_8), ISO_8859_1);
    }
    return raw.startsWith("\357\273\277") ? raw.substring(3) : raw;
  }
}
