package dev.varve.engine.fm;

import dev.varve.cancel.Cancellation;
import dev.varve.engine.flat.DocumentBounds;
import dev.varve.engine.flat.PositionMatches.Positions;
import java.util.BitSet;
import java.util.function.IntPredicate;

/**
 * Finds the positions of rows in increasing order, by stepping through the chosen documents. A
 * document is asked about as the scan goes, so one that is no longer wanted is left early.
 */
final class RowScan implements Positions {
  private final Extractor extractor;
  private final DocumentBounds bounds;
  private final Rows rows;
  private final IntPredicate wanted;

  /** The positions found in the range last read, from its start. */
  private final BitSet found = new BitSet();

  private int start;
  private int end;
  private int next;

  RowScan(Extractor extractor, DocumentBounds bounds, Rows rows, IntPredicate wanted) {
    this.extractor = extractor;
    this.bounds = bounds;
    this.rows = rows;
    this.wanted = wanted;
  }

  @Override
  public int next() {
    while (found.nextSetBit(next) < 0) {
      if (!readOn()) {
        return -1;
      }
    }
    next = found.nextSetBit(next) + 1;
    return start + next - 1;
  }

  private boolean readOn() {
    Cancellation.check();
    int last = bounds.textLength() - 1;
    if (end >= last) {
      return false;
    }
    found.clear();
    next = 0;
    start = end;
    int document = bounds.documentAt(start);
    if (!wanted.test(document)) {
      end = bounds.start(document + 1);
      return true;
    }
    int limit = extractor.roundEnd(start);
    do {
      end = Math.min(limit, bounds.start(++document));
    } while (end < limit && wanted.test(document));
    extractor.read(
        start,
        end,
        (position, row, symbol) -> {
          if (rows.contains(row)) {
            found.set(position - start);
          }
        });
    return true;
  }
}
