package dev.varve.match.lines;

import dev.varve.cancel.Cancellation;
import dev.varve.engine.TextIndex;
import dev.varve.match.Spans;
import dev.varve.match.scan.DocumentReader;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.NoSuchElementException;

/**
 * Turns occurrences into lines. A match belongs to the line that it starts in. Keep one finder for
 * all documents of a shard, since it remembers the newlines in each rule. For one thread.
 */
public final class LineFinder {
  private static final int MAX_TEXT_BYTES = 1024;
  private static final int BYTES_BEFORE_MATCH = 256;
  private static final int MAX_CONTINUATION_BYTES = 3;

  private final DocumentReader reader;
  private final Newlines newlines;

  public LineFinder(TextIndex text) {
    reader = new DocumentReader(text);
    newlines =
        new Newlines(
            reader, text.newlines().or(() -> text.rules().map(RuleNewlines::new)).orElse(null));
  }

  /**
   * The matching lines, each with as many lines before and after it as asked for. They come in
   * order, each once, and are found as they are read.
   *
   * @param inOrder occurrences by document and then by offset
   */
  public Iterator<Line> lines(Spans inOrder, int before, int after) {
    return new Lines(inOrder, before, after);
  }

  private final class Lines implements Iterator<Line> {
    private final Spans matches;
    private final int before;
    private final int after;
    private boolean hasMatch;

    private int document = -1;
    private long length;

    /** The start and the number of the line after the last that was returned. */
    private long position;

    private long number;

    /** The start of the last matching line that was sought. */
    private long target = -1;

    private int trailingLines;

    Lines(Spans matches, int before, int after) {
      this.matches = matches;
      this.before = before;
      this.after = after;
      hasMatch = matches.next();
    }

    @Override
    public boolean hasNext() {
      return hasMatch || continues();
    }

    @Override
    public Line next() {
      if (!hasNext()) {
        throw new NoSuchElementException();
      }
      if (!continues()) {
        seekMatch();
      }
      long end = newlines.lineEnd(document, position);
      Line line = read(end);
      trailingLines = line.occurrences() > 0 ? after : Math.max(0, trailingLines - 1);
      position = end + 1;
      number++;
      return line;
    }

    private boolean continues() {
      return position <= target || (trailingLines > 0 && position < length);
    }

    private void seekMatch() {
      if (matches.document() != document) {
        document = matches.document();
        length = reader.open(document);
        position = 0;
        number = 1;
      }
      target = newlines.lineStart(document, matches.offset());
      long start = target;
      for (int lines = 0; lines < before && start > position; lines++) {
        start = newlines.lineStart(document, start - 1);
      }
      number += newlines.count(document, position, start);
      position = start;
      trailingLines = 0;
    }

    private boolean matchStartsBy(long offset) {
      return hasMatch && matches.document() == document && matches.offset() <= offset;
    }

    private Line read(long end) {
      reader.open(document);
      long from = position;
      long to = end;
      if (to - from > MAX_TEXT_BYTES) {
        if (matchStartsBy(end)) {
          from = characterStart(Math.max(position, matches.offset() - BYTES_BEFORE_MATCH));
        }
        to = characterStart(Math.min(end, from + MAX_TEXT_BYTES));
      }
      byte[] text = new byte[(int) (to - from)];
      for (int i = 0; i < text.length; i++) {
        text[i] = (byte) reader.byteAt(from + i);
      }
      List<Line.Span> spans = new ArrayList<>();
      long occurrences = 0;
      for (; matchStartsBy(end); hasMatch = matches.next()) {
        Cancellation.check();
        occurrences++;
        if (matches.offset() < to) {
          cover(spans, (int) (matches.offset() - from), text.length);
        }
      }
      return new Line(document, number, position, end, from, text, spans, occurrences);
    }

    /** Adds the current match, and does not measure it if the text is covered to its end. */
    private void cover(List<Line.Span> spans, int from, int textLength) {
      Line.Span last = spans.isEmpty() ? null : spans.get(spans.size() - 1);
      if (last != null && last.to() == textLength) {
        return;
      }
      int to = from + (int) matches.lengthUpTo(textLength - from);
      if (last != null && from <= last.to()) {
        spans.set(spans.size() - 1, new Line.Span(last.from(), Math.max(last.to(), to)));
      } else {
        spans.add(new Line.Span(from, to));
      }
    }

    /** Moves an end of the shown text back so that it splits no UTF-8 character. */
    private long characterStart(long offset) {
      long limit = Math.max(position, offset - MAX_CONTINUATION_BYTES);
      long start = offset;
      while (start > limit && (reader.byteAt(start) & 0xC0) == 0x80) {
        start--;
      }
      return start;
    }
  }
}
