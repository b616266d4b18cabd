package dev.varve.input.plan;

import dev.varve.input.InputException;
import dev.varve.input.InputFile;
import dev.varve.input.PlanContext;
import dev.varve.input.text.TextFile;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.regex.Pattern;

/** Tells a file's format from its first bytes, and from its name where those leave doubt. */
record Detector(PlanContext context) {
  private static final Pattern WIKI_ROOT = Pattern.compile("<(mediawiki[\\s>]|page>\\s*<title>)");
  private static final Pattern XML_PROLOG =
      Pattern.compile("(?s)(\\s++|<\\?.*?\\?>|<!--.*?-->|<!DOCTYPE[^\\[>]*+(\\[.*?])?\\s*>)*+");
  private static final Pattern RESIDUES = Pattern.compile("[A-Za-z*.-]+");
  private static final Pattern TEXT_COLUMN =
      Pattern.compile("(?i)(^|[,;\t|])\"?text\"?([,;\t|]|$)");
  private static final Pattern PROSE_NAME = Pattern.compile("(?i).*\\.(md|rst|eml|patch|diff)");

  /** Returns {@code FILES} for a file that is no corpus of records. */
  FormatName formatOf(InputFile file) {
    FormatName suggested = FormatName.suggestedBy(file.name()).orElse(FormatName.FILES);
    String head;
    try {
      head = TextFile.inspect(file, context).head();
    } catch (InputException unreadable) {
      return suggested;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    if (head.startsWith("PAR1") && head.indexOf(0) > 0) {
      return FormatName.PARQUET;
    }
    if (WIKI_ROOT.matcher(XML_PROLOG.matcher(head).replaceFirst("")).lookingAt()) {
      return FormatName.MEDIAWIKI;
    }
    List<String> lines = head.lines().map(String::strip).filter(it -> !it.isEmpty()).toList();
    if (lines.isEmpty() || PROSE_NAME.matcher(file.name()).matches()) {
      return suggested;
    }
    if (isFastq(lines)) {
      return FormatName.FASTQ;
    }
    if (suggested != FormatName.CSV && isFasta(lines)) {
      return FormatName.FASTA;
    }
    if (isJsonLines(lines)) {
      return FormatName.JSONL;
    }
    if (suggested == FormatName.FILES && isTableHeader(lines.get(0))) {
      return FormatName.CSV;
    }
    boolean otherMarkup =
        suggested == FormatName.MEDIAWIKI
            || (suggested == FormatName.JSONL && file.name().matches("(?i).*\\.json(\\.\\w+)?"));
    return otherMarkup ? FormatName.FILES : suggested;
  }

  private static boolean isFastq(List<String> lines) {
    int plus = 1;
    while (plus < lines.size() && RESIDUES.matcher(lines.get(plus)).matches()) {
      plus++;
    }
    return lines.get(0).startsWith("@")
        && (plus < lines.size() ? lines.get(plus).startsWith("+") : lines.size() == 2);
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

  private static boolean isJsonLines(List<String> lines) {
    String first = lines.get(0);
    return first.matches("(?s)\\{\\s*\".*") && (first.endsWith("}") || lines.size() == 1);
  }

  private static boolean isTableHeader(String line) {
    return line.length() > "\"text\"".length() && TEXT_COLUMN.matcher(line).find();
  }
}
