package dev.varve.engine.grammar.sorted;

import static dev.varve.grammar.Grammar.EMPTY;
import static dev.varve.grammar.Grammar.FIRST_RULE;

import dev.varve.grammar.Preload;
import java.util.Arrays;

/**
 * The rules of one shard while it is assembled: their bodies end to end, a symbol to a slot. A body
 * of one slot is a run.
 */
public final class FlatGrammar {
  static final int FIRST_MARK = 1 << 30;
  static final int LAST_MARK = 1 << 31;
  static final int SYMBOL_MASK = FIRST_MARK - 1;

  /** Per symbol, and one more, its first slot. */
  public final int[] starts;

  /** Per slot, its symbol, marked if it is the first or the last of its body. */
  public final int[] cells;

  public final long[] lengths;
  public final int[] roots;

  /** The rules, each after its children. */
  public final int[] bottomUp;

  FlatGrammar(int[] starts, int[] cells, long[] lengths, int[] roots, int[] bottomUp) {
    this.starts = starts;
    this.cells = cells;
    this.lengths = lengths;
    this.roots = roots;
    this.bottomUp = bottomUp;
    for (int rule = FIRST_RULE; rule < symbolCount(); rule++) {
      cells[starts[rule]] |= FIRST_MARK;
      cells[starts[rule + 1] - 1] |= LAST_MARK;
    }
  }

  public int symbolCount() {
    return lengths.length;
  }

  public int symbolAt(int slot) {
    return cells[slot] & SYMBOL_MASK;
  }

  public boolean isLast(int slot) {
    return cells[slot] < 0;
  }

  public boolean isRunSlot(int slot) {
    return (cells[slot] & ~SYMBOL_MASK) == (FIRST_MARK | LAST_MARK);
  }

  /** Whether more of its rule follows a slot's symbol, which makes the slot a point of the grid. */
  public boolean isPoint(int slot) {
    return !isLast(slot) || isRunSlot(slot);
  }

  int[] points() {
    int count = 0;
    for (int slot = 0; slot < cells.length; slot++) {
      count += isPoint(slot) ? 1 : 0;
    }
    int[] points = new int[count];
    for (int slot = 0, size = 0; size < count; slot++) {
      points[size] = slot;
      size += isPoint(slot) ? 1 : 0;
    }
    return points;
  }

  public long repeats(int rule) {
    return isRunSlot(starts[rule]) ? lengths[rule] / lengths[symbolAt(starts[rule])] : 1;
  }

  public int ruleOf(int slot) {
    int found = Arrays.binarySearch(starts, FIRST_RULE, symbolCount(), slot);
    return found < 0 ? ~found - 1 : found;
  }

  /** Brings the rules in a range of {@link #bottomUp} into the cache. */
  public void preloadBodies(int from, int to) {
    long sum = 0;
    for (int i = from; i < to; i++) {
      sum += starts[bottomUp[i]] + lengths[bottomUp[i]];
    }
    for (int i = from; i < to; i++) {
      sum += cells[starts[bottomUp[i]]] + cells[starts[bottomUp[i] + 1] - 1];
    }
    Preload.keep(sum);
  }

  /** Per symbol, how often it occurs in the parse trees of all documents. */
  public long[] weights() {
    long[] weights = new long[symbolCount()];
    for (int root : roots) {
      if (root != EMPTY) {
        weights[root]++;
      }
    }
    for (int i = bottomUp.length - 1; i >= 0; i--) {
      int rule = bottomUp[i];
      long weight = weights[rule] * repeats(rule);
      for (int slot = starts[rule]; slot < starts[rule + 1]; slot++) {
        weights[symbolAt(slot)] += weight;
      }
    }
    return weights;
  }
}
