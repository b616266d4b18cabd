package dev.varve.input.wiki;

import dev.varve.input.Format;
import dev.varve.input.Plan;
import dev.varve.input.PlanContext;
import dev.varve.input.Source;
import dev.varve.input.Split;
import dev.varve.input.text.TextFile;
import dev.varve.input.text.TextSplits;
import java.io.IOException;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** MediaWiki exports, and runs of pages cut from one: a document for each revision. */
public final class MediaWikiFormat implements Format {
  private static final Pattern ROOT =
      Pattern.compile(
          "(?s)(?:\\s++|<\\?.*?\\?>|<!--.*?-->|(<!DOCTYPE)[^\\[>]*+(?:\\[.*?])?\\s*>)*+"
              + "<(?:(mediawiki)[\\s>/]|page>\\s*<title>)");
  private static final Pattern TEXT_LEFT_OUT =
      Pattern.compile("<text [^<>]*\\b(bytes=\"[1-9]|id=)[^<>]*/>");

  /** Whether a text that starts like this is an export. */
  public static boolean recognizes(String head) {
    return ROOT.matcher(head).lookingAt();
  }

  @Override
  public Plan plan(Source source, PlanContext context) throws IOException {
    TextFile.Inspected file = TextFile.inspect(source.file(), context);
    Matcher root = ROOT.matcher(file.head());
    if (!root.lookingAt()) {
      throw source.file().problem("not a MediaWiki export: it does not start with <mediawiki>");
    }
    if (root.group(1) != null) {
      throw source.file().problem(PageParser.NO_DTD);
    }
    if (!file.head().contains("</text>") && TEXT_LEFT_OUT.matcher(file.head()).find()) {
      throw source.file().problem(PageParser.STUB);
    }
    DumpReader reader = new DumpReader(source.name(), root.group(2) != null);
    List<Split> splits = TextSplits.of(file.text(), reader, context);
    return file.head().contains("<content>")
        ? Plan.of(splits, "revisions with extra content slots are indexed by their main text")
        : Plan.of(splits);
  }
}
