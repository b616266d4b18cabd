package dev.varve.engine.rlcsa;

/**
 * The rows whose suffixes start with a pattern. The first row's position is {@code steps} before
 * that of the first row of {@code run}, so counting need not read any position.
 */
record RowRange(int from, int to, int run, int steps) {
  static final RowRange EMPTY = new RowRange(0, 0, 0, 0);

  int size() {
    return to - from;
  }
}
