package dev.varve.input.plan;

import dev.varve.input.InputException;
import dev.varve.input.InputFile;
import dev.varve.input.PlanContext;
import dev.varve.input.text.TextFile;
import dev.varve.input.wiki.MediaWikiFormat;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Tells a file's format from its first bytes, and from its name where those leave doubt. */
record Detector(PlanContext context) {
  private static final Pattern RESIDUES = Pattern.compile("[A-Za-z*.-]+");
  private static final Pattern TEXT_KEY = Pattern.compile("(?i)\"text\"\\s*:");
  private static final Pattern TEXT_COLUMN =
      Pattern.compile("(?i)([,;\t|])\"?text\"?(?:\\1|$)|^\"?text\"?([,;\t|])");
  private static final Pattern PROSE_NAME = Pattern.compile("(?i).*\\.(md|rst|eml|patch|diff)");

  /** Returns {@code FILES} for a file that is no corpus of records. */
  FormatName formatOf(InputFile file) {
    FormatName suggested = FormatName.suggestedBy(file.name()).orElse(FormatName.FILES);
    TextFile.Inspected inspected;
    try {
      inspected = TextFile.inspect(file, context);
    } catch (InputException unreadable) {
      return suggested;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    String head = inspected.head();
    if (head.startsWith("PAR1") && head.indexOf(0) > 0) {
      return FormatName.PARQUET;
    }
    if (MediaWikiFormat.recognizes(head)) {
      return FormatName.MEDIAWIKI;
    }
    List<String> lines = head.lines().map(String::strip).filter(it -> !it.isEmpty()).toList();
    if (lines.isEmpty() || PROSE_NAME.matcher(file.name()).matches()) {
      return suggested;
    }
    if (isFastq(lines, inspected.whole())) {
      return FormatName.FASTQ;
    }
    if (suggested != FormatName.CSV && isFasta(lines)) {
      return FormatName.FASTA;
    }
    if (isJsonLines(lines, inspected.whole())) {
      return FormatName.JSONL;
    }
    if (suggested == FormatName.FILES && isTable(lines)) {
      return FormatName.CSV;
    }
    boolean otherMarkup =
        suggested == FormatName.MEDIAWIKI
            || (suggested == FormatName.JSONL && file.name().matches("(?i).*\\.json(\\.\\w+)?"));
    return otherMarkup ? FormatName.FILES : suggested;
  }

  private static boolean isFastq(List<String> lines, boolean whole) {
    int plus = 1;
    while (plus < lines.size() && RESIDUES.matcher(lines.get(plus)).matches()) {
      plus++;
    }
    return lines.get(0).startsWith("@")
        && (plus < lines.size() ? lines.get(plus).startsWith("+") : !whole);
  }

  /** Allows for a line of prose before the first header, as old files have. */
  private static boolean isFasta(List<String> all) {
    List<String> lines = all.stream().filter(line -> ";#!".indexOf(line.charAt(0)) < 0).toList();
    int first = lines.size() > 1 && !lines.get(0).startsWith(">") ? 1 : 0;
    List<String> body = lines.stream().skip(first).filter(it -> !it.startsWith(">")).toList();
    return !body.isEmpty()
        && lines.get(first).startsWith(">")
        && body.stream().limit(20).allMatch(line -> RESIDUES.matcher(line).matches());
  }

  /** One object on one line is more often a compact JSON document, unless it has a text. */
  private static boolean isJsonLines(List<String> lines, boolean whole) {
    String first = lines.get(0);
    if (!first.matches("(?s)\\{\\s*\".*")) {
      return false;
    }
    return lines.size() == 1
        ? TEXT_KEY.matcher(first).find() && (first.endsWith("}") || !whole)
        : first.endsWith("}") && lines.get(1).startsWith("{");
  }

  /** A header with a text column, over a row that has as many delimiters or a quote. */
  private static boolean isTable(List<String> lines) {
    Matcher column = TEXT_COLUMN.matcher(lines.get(0));
    if (lines.size() < 2 || !column.find()) {
      return false;
    }
    String others = "[^" + Objects.requireNonNullElse(column.group(1), column.group(2)) + "]";
    String delimiters = lines.get(0).replaceAll(others, "");
    return lines.get(1).contains("\"") || lines.get(1).replaceAll(others, "").equals(delimiters);
  }
}
