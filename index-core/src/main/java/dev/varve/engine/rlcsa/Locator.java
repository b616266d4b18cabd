package dev.varve.engine.rlcsa;

import dev.varve.bits.ByteSource;
import dev.varve.bits.PackedArray;
import dev.varve.bits.PredecessorArray;
import dev.varve.engine.flat.DocumentBounds;
import java.util.BitSet;

/**
 * Finds positions from the samples at the ends of runs, as the r-index does (Gagie, Navarro and
 * Prezza): that of a search's first row, and from any row's that of the next.
 */
final class Locator {
  private final DocumentBounds bounds;
  private final PackedArray firstPositions;
  private final PredecessorArray lastPositions;
  private final PackedArray followers;

  Locator(ByteSource source, DocumentBounds bounds) {
    this.bounds = bounds;
    firstPositions = new PackedArray(source);
    lastPositions = new PredecessorArray(source);
    followers = new PackedArray(source);
  }

  /** The position of the first row of a range that is not empty. */
  int first(RowRange rows) {
    return firstPositions.getInt(rows.run()) - rows.steps();
  }

  /** Inside a run, neighbouring rows stay neighbours when both suffixes grow by a symbol. */
  int next(int position) {
    int sample = lastPositions.floorIndex(position);
    return followers.getInt(sample) + (position - lastPositions.getInt(sample));
  }

  /** Adds the documents of {@code count} rows, given the position of the first. */
  void addDocuments(int firstPosition, int count, BitSet documents) {
    int position = firstPosition;
    for (int left = count; left > 0; left--) {
      documents.set(bounds.documentAt(position));
      if (left > 1) {
        position = next(position);
      }
    }
  }
}
