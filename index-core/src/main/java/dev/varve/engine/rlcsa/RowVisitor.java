package dev.varve.engine.rlcsa;

/** Receives the sorted suffixes one after another. */
interface RowVisitor {
  /** Shared lengths stop here, so listing structures serve patterns up to this length. */
  int MAX_SHARED = 255;

  /**
   * Takes the next row.
   *
   * @param before the symbol before the suffix: the row's cell of the Burrows-Wheeler transform
   * @param shared the bytes that it shares with the row before, up to {@link #MAX_SHARED}
   */
  void visit(int before, int position, int document, int shared);
}
