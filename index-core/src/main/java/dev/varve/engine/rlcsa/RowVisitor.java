package dev.varve.engine.rlcsa;

import dev.varve.engine.flat.OpenNodes;

/** Receives the sorted suffixes one after another. */
interface RowVisitor {
  /**
   * Takes the next row.
   *
   * @param before the symbol before the suffix: the row's cell of the Burrows-Wheeler transform
   * @param shared the bytes that it shares with the row before, up to {@link OpenNodes#MAX_SHARED}
   */
  void visit(int before, int position, int document, int shared);
}
