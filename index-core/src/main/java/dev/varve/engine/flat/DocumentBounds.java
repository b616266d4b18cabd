package dev.varve.engine.flat;

import dev.varve.bits.ByteSink;
import dev.varve.bits.ByteSource;
import dev.varve.bits.PredecessorArray;
import java.util.Objects;

/**
 * Where the documents lie in a {@link FlatText}. Stored as the number of unused bytes after each,
 * then a {@link PredecessorArray} of their starts and the text's length.
 */
public final class DocumentBounds {
  private final int gap;
  private final PredecessorArray starts;

  public DocumentBounds(ByteSource source) {
    gap = source.readInt();
    starts = new PredecessorArray(source);
  }

  public static void write(ByteSink sink, FlatText text) {
    sink.writeLong(text.documentCount() == 0 ? 0 : text.start(1) - text.end(0));
    PredecessorArray.write(sink, text.documentCount() + 1, text::start);
  }

  public int count() {
    return starts.size() - 1;
  }

  public int textLength() {
    return starts.getInt(count());
  }

  public int start(int document) {
    return starts.getInt(document);
  }

  public int length(int document) {
    return starts.getInt(Objects.checkIndex(document, count()) + 1) - gap - start(document);
  }

  /** The position in the text of a range of a document, which must exist. */
  public int position(int document, long from, int count) {
    return start(document) + (int) Objects.checkFromIndexSize(from, count, length(document));
  }

  public int documentAt(int position) {
    return starts.floorIndex(position);
  }
}
