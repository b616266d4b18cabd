package dev.varve.engine.grammar.substrings;

import dev.varve.bits.LongList;

/** A growing sequence of symbols, as runs of equal ones. */
final class Runs {
  static final int SYMBOL_BITS = 9;
  static final int SYMBOL_MASK = (1 << SYMBOL_BITS) - 1;

  private final LongList runs = new LongList();

  int size() {
    return runs.size();
  }

  int symbol(int run) {
    return (int) runs.get(run) & SYMBOL_MASK;
  }

  long length(int run) {
    return runs.get(run) >>> SYMBOL_BITS;
  }

  /** The last symbol, or -1. */
  int last() {
    return runs.isEmpty() ? -1 : symbol(runs.size() - 1);
  }

  /** Adds copies of a symbol, to the last run if that has the same. */
  void extend(int symbol, long copies) {
    add(symbol, last() == symbol ? copies + (runs.removeLast() >>> SYMBOL_BITS) : copies);
  }

  /** Adds a run of its own. */
  void add(int symbol, long length) {
    runs.add(length << SYMBOL_BITS | symbol);
  }
}
