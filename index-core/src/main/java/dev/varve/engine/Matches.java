package dev.varve.engine;

import java.util.BitSet;
import java.util.function.IntPredicate;

/**
 * What a search found in one shard. Each method does only its own work. For one thread at a time.
 */
public interface Matches {
  /** The number of occurrences, overlapping ones included. */
  long count();

  /** The documents with at least one occurrence. The caller may change the set. */
  BitSet documents();

  /** The size of {@link #documents}, which an engine may know without listing them. */
  default int documentCount() {
    return documents().cardinality();
  }

  /** The documents with at least one occurrence, and how many each has. */
  DocumentCounts countsByDocument();

  /** Every occurrence, in a fixed but arbitrary order, at a cost that follows the number read. */
  Occurrences occurrences();

  /** The occurrences in the chosen documents, by document and then by offset. */
  Occurrences occurrencesInOrder(IntPredicate documents);
}
