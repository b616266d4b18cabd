package dev.varve.match.lines;

import dev.varve.engine.NewlineIndex;
import dev.varve.match.scan.DocumentReader;
import org.jspecify.annotations.Nullable;

/** Finds and counts newlines: near ones by reading the text, far ones by an index, if any. */
final class Newlines {
  private static final int NEAR_BYTES = 512;

  private final DocumentReader reader;
  private final @Nullable NewlineIndex index;

  Newlines(DocumentReader reader, @Nullable NewlineIndex index) {
    this.reader = reader;
    this.index = index;
  }

  long count(int document, long from, long to) {
    if (index != null && to - from > NEAR_BYTES) {
      return index.countBefore(document, to) - index.countBefore(document, from);
    }
    reader.open(document);
    long count = 0;
    for (long offset = from; offset < to; offset++) {
      count += reader.byteAt(offset) == '\n' ? 1 : 0;
    }
    return count;
  }

  /** The start of the line that holds an offset. A newline belongs to the line that it ends. */
  long lineStart(int document, long offset) {
    reader.open(document);
    long start = offset;
    for (; reader.byteAt(start - 1) != '\n'; start--) {
      if (index != null && offset - start == NEAR_BYTES) {
        long earlier = index.countBefore(document, start);
        return earlier == 0 ? 0 : index.offsetOf(document, earlier - 1) + 1;
      }
    }
    return start;
  }

  /** The first newline at or after an offset, or else the document's length. */
  long lineEnd(int document, long offset) {
    reader.open(document);
    long end = offset;
    for (; reader.byteAt(end) != '\n'; end++) {
      if (index != null && end - offset == NEAR_BYTES) {
        return index.offsetOf(document, index.countBefore(document, end));
      }
    }
    return end;
  }
}
