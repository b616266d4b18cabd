package dev.varve.engine.grammar.write;

import static dev.varve.grammar.Grammar.EMPTY;

import dev.varve.bits.BitBuffer;
import dev.varve.engine.grammar.sorted.FlatGrammar;
import dev.varve.engine.grammar.substrings.ContextSorter;
import dev.varve.engine.grammar.substrings.Kernel;
import java.util.Arrays;

/**
 * Gathers a grammar's {@link Kernel} without the text. A symbol is <em>long</em> if a window fits
 * in it. Each long rule gives the windows that fit in none of its children.
 */
final class KernelBuilder {
  /** More room lets longer patterns be counted quickly, and costs a build time and heap. */
  private static final long LEAST_ROOM = 256 << 20;

  private static final long ROOM_PER_SLOT = 24;
  private static final long MOST_ROOM = 1 << 30;

  private final FlatGrammar grammar;
  private final long[] weights;
  private final Kernel kernel;

  /** How many bytes at each end of a long symbol can share a window with its neighbor's. */
  private final int rim;

  /** Per long symbol, where the kernel has its first and its last {@link #rim} bytes. */
  private final int[] heads;

  private final int[] tails;
  private final byte[] buffer;

  private KernelBuilder(FlatGrammar grammar, long[] weights, Kernel kernel) {
    this.grammar = grammar;
    this.weights = weights;
    this.kernel = kernel;
    rim = kernel.reach() - 1;
    heads = new int[grammar.symbolCount()];
    tails = new int[grammar.symbolCount()];
    buffer = new byte[2 * rim];
  }

  /**
   * Takes the reach of Theorem 7.6, 2 lg n lg(n / g), from which on a count's logarithms are below
   * the pattern's length; or else the longest of some shorter ones that has room.
   */
  static Kernel build(FlatGrammar grammar, long[] weights) {
    long text =
        Arrays.stream(grammar.roots)
            .mapToLong(root -> root == EMPTY ? 0 : grammar.lengths[root])
            .sum();
    int slots = Math.max(1, grammar.cells.length);
    int reach = 2 * BitBuffer.widthOf(text) * BitBuffer.widthOf(text / slots);
    reach = Math.max(2, Math.min(reach, Kernel.MAX_REACH));
    long mostNeeded = 4L * reach * (slots + grammar.roots.length) + Long.BYTES;
    return build(grammar, weights, reach, new byte[(int) Math.min(room(text, slots), mostNeeded)]);
  }

  /** The most bytes that a kernel gets. Its segments seldom overlap more than fourfold. */
  static long room(long textBytes, long slots) {
    long allowed = Math.min(Math.max(LEAST_ROOM, ROOM_PER_SLOT * slots), MOST_ROOM);
    return Math.min(allowed, 4 * Math.min(textBytes, MOST_ROOM) + 2 * Kernel.MAX_REACH);
  }

  static Kernel build(FlatGrammar grammar, long[] weights, int reach, byte[] room) {
    Kernel kernel = new Kernel(reach, room);
    new KernelBuilder(grammar, weights, kernel).addAll();
    boolean fits = !kernel.isFull() && ContextSorter.canSort(kernel);
    return fits || reach == 2 ? kernel : build(grammar, weights, reach * 2 / 3, room);
  }

  private void addAll() {
    for (int i = 0; i < grammar.bottomUp.length && !kernel.isFull(); i++) {
      int rule = grammar.bottomUp[i];
      if (isLong(rule)) {
        if (grammar.isRunSlot(grammar.starts[rule])) {
          addRun(rule);
        } else {
          addBlock(rule);
        }
      }
    }
    for (int root : grammar.roots) {
      if (root != EMPTY && !kernel.isFull()) {
        append(root, heads);
        kernel.endSegment(Kernel.Kind.START, 1);
        append(root, tails);
        kernel.endSegment(Kernel.Kind.END, 1);
      }
    }
  }

  /** A segment runs from one long child to the next, or to an end of the rule. */
  private void addBlock(int rule) {
    int first = grammar.starts[rule];
    int last = grammar.starts[rule + 1] - 1;
    heads[rule] = heads[grammar.symbolAt(first)];
    tails[rule] = tails[grammar.symbolAt(last)];
    for (int from = first, to; from < last; from = to) {
      int start = kernel.size();
      append(grammar.symbolAt(from), tails);
      to = from;
      do {
        append(grammar.symbolAt(++to), heads);
      } while (to < last && !isLong(grammar.symbolAt(to)));
      int length = kernel.size() - start;
      int position = kernel.endSegment(Kernel.Kind.INNER, weights[rule]);
      if (!isLong(grammar.symbolAt(from))) {
        heads[rule] = position;
      }
      if (!isLong(grammar.symbolAt(to))) {
        tails[rule] = position + length - rim;
      }
    }
  }

  private void addRun(int run) {
    int child = grammar.symbolAt(grammar.starts[run]);
    if (isLong(child)) {
      append(child, tails);
      append(child, heads);
      kernel.endSegment(Kernel.Kind.INNER, weights[run] * (grammar.repeats(run) - 1));
      heads[run] = heads[child];
      tails[run] = tails[child];
      return;
    }
    // Whole periods of windows, and then those that are left over.
    long period = grammar.lengths[child];
    long windows = grammar.lengths[run] - rim;
    long periods = (windows - 1) / period;
    if (periods > 0) {
      appendCopies(child, (int) period + rim);
      kernel.endSegment(Kernel.Kind.INNER, weights[run] * periods);
    }
    int leftOver = (int) (windows - periods * period);
    appendCopies(child, leftOver + rim);
    heads[run] = kernel.endSegment(Kernel.Kind.INNER, weights[run]);
    tails[run] = heads[run] + leftOver;
  }

  /** Appends so many bytes of a short symbol's copies. */
  private void appendCopies(int symbol, int count) {
    int period = Expansion.write(grammar, symbol, buffer, 0);
    kernel.append(buffer, Expansion.repeat(buffer, 0, period, count));
  }

  /** Appends one end of a long symbol, or all of a short one. */
  private void append(int symbol, int[] ends) {
    if (isLong(symbol)) {
      kernel.appendAgain(ends[symbol], rim);
    } else {
      appendCopies(symbol, (int) grammar.lengths[symbol]);
    }
  }

  private boolean isLong(int symbol) {
    return grammar.lengths[symbol] > rim;
  }
}
