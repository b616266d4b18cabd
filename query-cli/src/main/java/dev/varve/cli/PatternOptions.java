package dev.varve.cli;

import dev.varve.search.Query;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The patterns, and how to read them. */
final class PatternOptions {
  @Parameters(
      index = "0+",
      arity = "0..1",
      paramLabel = "PATTERN",
      description = "Literal UTF-8 text. Put -- before one that starts with a dash.")
  @Nullable String pattern;

  @Option(
      names = "--patterns",
      paramLabel = "FILE",
      order = 20,
      description = "Take patterns from a file, one a line; - is standard input.")
  private @Nullable String file;

  @Option(names = "--hex", order = 21, description = "Read patterns as hex digits.")
  private boolean hex;

  @Option(
      names = {"-i", "--ignore-case"},
      order = 22,
      description = "Ignore case.")
  private boolean ignoreCase;

  @Option(
      names = "--regex",
      order = 23,
      description = "Read patterns as regular expressions (RE2), matched within a line.")
  private boolean regex;

  @Option(names = "--both-strands", order = 24, description = "Also find the reverse complement.")
  private boolean bothStrands;

  @Option(
      names = "--mismatches",
      paramLabel = "K",
      order = 25,
      description = "Allow up to K substituted bytes, at most 2.")
  private int mismatches;

  List<byte[]> read(Terminal terminal) {
    if (pattern != null && file == null) {
      return List.of(bytesOf(pattern));
    }
    if (pattern == null && file != null) {
      return PatternFile.read(file, hex, terminal);
    }
    throw new IllegalArgumentException(
        "give a PATTERN or --patterns FILE" + (pattern == null ? "" : ", not both"));
  }

  byte[] bytesOf(String argument) {
    return Arguments.bytes(argument, hex);
  }

  Query toQuery(byte[] bytes) {
    Query query = Query.of(bytes).withMismatches(mismatches);
    query = ignoreCase ? query.ignoringCase() : query;
    query = regex ? query.asRegex() : query;
    return bothStrands ? query.onBothStrands() : query;
  }

  /** Says which of a file's patterns was refused. */
  IllegalArgumentException refused(int number, IllegalArgumentException cause) {
    return file == null ? cause : PatternFile.refused(file, number, cause);
  }

  boolean fromFile() {
    return file != null;
  }

  boolean bothStrands() {
    return bothStrands;
  }
}
