package dev.varve.engine.rlcsa;

import java.util.BitSet;

/** A way to find the distinct documents in a pattern's rows, of which there is at least one. */
interface Listing {
  BitSet documents(RowRange rows, int patternLength);

  default int documentCount(RowRange rows, int patternLength) {
    return documents(rows, patternLength).cardinality();
  }

  /** Locates every row. Stores nothing. */
  static Listing bruteForce(Locator locator) {
    return (rows, patternLength) -> {
      BitSet documents = new BitSet();
      locator.addDocuments(locator.first(rows), rows.size(), documents);
      return documents;
    };
  }
}
