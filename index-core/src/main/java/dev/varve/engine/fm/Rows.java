package dev.varve.engine.fm;

/** The rows whose suffixes start with a pattern. */
record Rows(int from, int to) {
  static final Rows NONE = new Rows(0, 0);

  int size() {
    return to - from;
  }

  boolean contains(int row) {
    return Integer.compareUnsigned(row - from, to - from) < 0;
  }
}
