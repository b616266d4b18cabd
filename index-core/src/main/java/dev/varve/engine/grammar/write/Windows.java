package dev.varve.engine.grammar.write;

import static dev.varve.grammar.Grammar.EMPTY;
import static dev.varve.grammar.Grammar.FIRST_RULE;

import dev.varve.engine.grammar.sorted.FlatGrammar;
import dev.varve.grammar.Preload;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/**
 * The eight bytes at every position of the text, from the grammar alone: a window is given once, by
 * the lowest rule that holds it, with the number of positions that it stands for.
 */
final class Windows {
  /** Takes a window's bytes from the top of a word down. Only a document's end makes it short. */
  interface Visitor {
    void visit(long bytes, int length, long positions);
  }

  private static final int SIZE = Long.BYTES;

  /** Not the number of threads, on which a shard's bytes must not depend. */
  private static final int PARTS = 4;

  /** Long rules sort together, so the parts take turns at this many. */
  private static final int DEALT_RULES = 256;

  private final FlatGrammar grammar;
  private final long[] weights;

  /**
   * Per symbol, in one cache line: its first bytes at the top of a word; then its last bytes, up to
   * seven, above their number.
   */
  private final long[] ends;

  Windows(FlatGrammar grammar, long[] weights) {
    this.grammar = grammar;
    this.weights = weights;
    ends = new long[2 * grammar.symbolCount()];
    for (int value = 0; value < FIRST_RULE; value++) {
      ends[2 * value] = (long) value << (Long.SIZE - Byte.SIZE);
      ends[2 * value + 1] = (long) value << Byte.SIZE | 1;
    }
    int[] rules = grammar.bottomUp;
    for (int from = 0; from < rules.length; from += Preload.BATCH) {
      int to = Math.min(rules.length, from + Preload.BATCH);
      grammar.preloadBodies(from, to);
      long sum = 0;
      for (int i = from; i < to; i++) {
        int start = grammar.starts[rules[i]];
        int last = grammar.starts[rules[i] + 1] - 1;
        sum += ends[2 * rules[i]] + ends[2 * grammar.symbolAt(start)];
        sum += ends[2 * grammar.symbolAt(last)];
      }
      Preload.keep(sum);
      for (int i = from; i < to; i++) {
        readEnds(rules[i]);
      }
    }
  }

  /**
   * Shares out among new visitors the windows of one in so many groups of rules. Forks into the
   * pool that it runs in.
   */
  <V extends Visitor> List<V> visit(int thinning, Supplier<V> visitors) {
    return IntStream.range(0, PARTS)
        .parallel()
        .mapToObj(part -> visitPart(part, thinning, visitors.get()))
        .toList();
  }

  private void readEnds(int rule) {
    int from = grammar.starts[rule];
    int to = grammar.starts[rule + 1];
    int reach = (int) Math.min(grammar.lengths[rule], SIZE - 1);
    long first = 0;
    for (int i = 0, filled = 0; filled < reach; i++) {
      int child = grammar.symbolAt(Math.min(from + i, to - 1));
      first |= ends[2 * child] >>> (Byte.SIZE * filled);
      filled += reach(child);
    }
    long last = 0;
    for (int i = 0, filled = 0; filled < reach; i++) {
      int child = grammar.symbolAt(Math.max(to - 1 - i, from));
      last |= (ends[2 * child + 1] & ~0xFFL) << (Byte.SIZE * filled);
      filled += reach(child);
    }
    ends[2 * rule] = first & ~0xFFL;
    ends[2 * rule + 1] = last | reach;
  }

  private <V extends Visitor> V visitPart(int part, int thinning, V visitor) {
    int symbols = grammar.symbolCount();
    for (int from = FIRST_RULE + part * DEALT_RULES;
        from < symbols;
        from += thinning * PARTS * DEALT_RULES) {
      int to = Math.min(symbols, from + DEALT_RULES);
      preload(grammar.starts[from], grammar.starts[to]);
      for (int rule = from; rule < to; rule++) {
        if (grammar.isRunSlot(grammar.starts[rule])) {
          visitRun(rule, visitor);
        } else {
          visitBlock(rule, visitor);
        }
      }
    }
    for (int document = part; document < grammar.roots.length; document += PARTS) {
      int root = grammar.roots[document];
      for (int left = root == EMPTY ? 0 : reach(root); left > 0; left--) {
        visitor.visit(window(root, left, 0), left, 1);
      }
    }
    return visitor;
  }

  private void preload(int fromSlot, int toSlot) {
    long sum = 0;
    for (int slot = fromSlot; slot < toSlot; slot++) {
      sum += ends[2 * grammar.symbolAt(slot)] + ends[2 * grammar.symbolAt(slot) + 1];
    }
    Preload.keep(sum);
  }

  private void visitBlock(int rule, Visitor visitor) {
    long following = 0;
    int known = 0;
    for (int slot = grammar.starts[rule + 1] - 1; slot >= grammar.starts[rule]; slot--) {
      int child = grammar.symbolAt(slot);
      for (int left = reach(child); left + known >= SIZE; left--) {
        visitor.visit(window(child, left, following), SIZE, weights[rule]);
      }
      following = ends[2 * child] | following >>> (Byte.SIZE * reach(child));
      known = Math.min(known + reach(child), SIZE - 1);
    }
  }

  private void visitRun(int run, Visitor visitor) {
    int child = grammar.symbolAt(grammar.starts[run]);
    for (int left = reach(child); left > 0; left--) {
      long places = (grammar.lengths[run] - (SIZE - left)) / grammar.lengths[child];
      if (places > 0) {
        visitor.visit(window(child, left, ends[2 * run]), SIZE, places * weights[run]);
      }
    }
  }

  /** How many of a symbol's last bytes start a window that does not fit in it. */
  private int reach(int symbol) {
    return (int) ends[2 * symbol + 1] & 0xFF;
  }

  private long window(int symbol, int lastBytes, long following) {
    int bits = Byte.SIZE * lastBytes;
    return (ends[2 * symbol + 1] >>> Byte.SIZE) << (Long.SIZE - bits) | following >>> bits;
  }
}
