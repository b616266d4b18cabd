package dev.varve.engine.fm;

import dev.varve.bits.ByteSink;
import dev.varve.bits.ByteSource;
import dev.varve.bits.PredecessorArray;
import dev.varve.engine.NewlineIndex;
import dev.varve.engine.flat.DocumentBounds;
import dev.varve.engine.flat.SeparatedText;
import dev.varve.engine.flat.Symbols;
import java.util.BitSet;

/**
 * Numbers lines by reading at most one stretch of 512 bytes for each end of a range. Stored as a
 * {@link PredecessorArray} of how many newlines precede each stretch, and how many there are.
 */
final class NewlineSamples {
  private static final int STRETCH = 512;
  private static final int NEWLINE = Symbols.of((byte) '\n');

  private final PredecessorArray counts;

  NewlineSamples(ByteSource source) {
    counts = new PredecessorArray(source);
  }

  static void write(ByteSink sink, SeparatedText text) {
    int[] counts = new int[(text.length() + STRETCH - 1) / STRETCH + 1];
    for (int position = 0, count = 0; position < text.length(); position++) {
      count += text.at(position) == NEWLINE ? 1 : 0;
      counts[position / STRETCH + 1] = count;
    }
    PredecessorArray.write(sink, counts.length, stretch -> counts[stretch]);
  }

  NewlineIndex over(Extractor extractor, DocumentBounds bounds) {
    return new Reader(extractor, bounds);
  }

  private final class Reader implements NewlineIndex {
    private final Extractor extractor;
    private final DocumentBounds bounds;
    private int knownDocument = -1;
    private int beforeDocument;

    Reader(Extractor extractor, DocumentBounds bounds) {
      this.extractor = extractor;
      this.bounds = bounds;
    }

    @Override
    public long countBefore(int document, long offset) {
      return offset == 0 ? 0 : before(bounds.position(document, offset, 0)) - beforeStart(document);
    }

    @Override
    public long offsetOf(int document, long newline) {
      long rank = beforeStart(document) + newline;
      int stretch = counts.floorIndex(rank);
      if (stretch == counts.size() - 1) {
        return bounds.length(document);
      }
      int start = stretch * STRETCH;
      BitSet newlines = read(start, Math.min(start + STRETCH, bounds.textLength() - 1));
      int within = newlines.stream().skip(rank - counts.getInt(stretch)).findFirst().orElseThrow();
      return Math.min(bounds.length(document), start + within - bounds.start(document));
    }

    private int beforeStart(int document) {
      if (document != knownDocument) {
        beforeDocument = before(bounds.start(document));
        knownDocument = document;
      }
      return beforeDocument;
    }

    /** Counts from the nearer end of the position's stretch. */
    private int before(int position) {
      int stretch = position / STRETCH;
      int atStart = counts.getInt(stretch);
      int atEnd = counts.getInt(stretch + 1);
      if (atStart == atEnd) {
        return atStart;
      }
      int start = stretch * STRETCH;
      int end = Math.min(start + STRETCH, bounds.textLength() - 1);
      return position - start < end - position
          ? atStart + read(start, position).cardinality()
          : atEnd - read(position, end).cardinality();
    }

    /** The newlines of a range, from its start. */
    private BitSet read(int from, int to) {
      BitSet newlines = new BitSet(STRETCH);
      extractor.read(
          from,
          to,
          (position, row, symbol) -> {
            if (symbol == NEWLINE) {
              newlines.set(position - from);
            }
          });
      return newlines;
    }
  }
}
