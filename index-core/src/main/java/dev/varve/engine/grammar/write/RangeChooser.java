package dev.varve.engine.grammar.write;

import static dev.varve.grammar.Grammar.EMPTY;
import static dev.varve.grammar.Grammar.FIRST_RULE;

import dev.varve.bits.IntList;
import dev.varve.engine.grammar.sorted.FlatGrammar;
import dev.varve.grammar.Preload;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Works out each symbol's documents from the roots down, and chooses the symbols whose ranges are
 * worth storing: those with one range, and those from which a climb costs much more than reading
 * the ranges. It is what precomputed document lists (Gagie et al.) do on a suffix tree.
 */
final class RangeChooser {
  /**
   * Listing a pattern starts from rules at least as long, and short ones have the longest lists.
   */
  private static final int MIN_LENGTH = 8;

  private static final int MAX_RANGES = 256;

  /** The steps of a climb that each range after the first must save. */
  private static final int STEPS_PER_RANGE = 24;

  /** Stands for the list of a symbol that has too many ranges. */
  private static final int[] TOO_MANY = {};

  private final FlatGrammar grammar;
  private final int[] @Nullable [] bounds;

  /** Per symbol, the steps of a climb up to stored lists and documents, counting every path. */
  private final int[] steps;

  private final int[] merged;
  private final IntList batch = new IntList();

  private RangeChooser(FlatGrammar grammar) {
    merged = new int[4 * MAX_RANGES];
    this.grammar = grammar;
    bounds = new int[grammar.symbolCount()][];
    steps = new int[grammar.symbolCount()];
  }

  /** Returns the lists for {@code DocumentRanges.write}. */
  static int[] @Nullable [] choose(FlatGrammar grammar) {
    RangeChooser chooser = new RangeChooser(grammar);
    for (int document = 0; document < grammar.roots.length; document++) {
      if (grammar.roots[document] != EMPTY) {
        chooser.add(grammar.roots[document], new int[] {document, document + 1}, 1);
      }
    }
    int[] rules = byHeight(grammar);
    for (int to = rules.length; to > 0; to -= Preload.BATCH) {
      int from = Math.max(0, to - Preload.BATCH);
      chooser.preload(rules, from, to);
      for (int i = to - 1; i >= from; i--) {
        chooser.passDown(rules[i]);
      }
    }
    return chooser.bounds;
  }

  /**
   * The rules from the lowest up, and then by number. A list that is given up for its length might
   * have shrunk again, so the order must not depend on how the input was split.
   */
  private static int[] byHeight(FlatGrammar grammar) {
    int[] heights = new int[grammar.symbolCount()];
    int highest = 0;
    for (int rule : grammar.bottomUp) {
      int below = 0;
      for (int slot = grammar.starts[rule]; slot < grammar.starts[rule + 1]; slot++) {
        below = Math.max(below, heights[grammar.symbolAt(slot)]);
      }
      heights[rule] = below + 1;
      highest = Math.max(highest, below + 1);
    }
    int[] next = new int[highest + 1];
    for (int rule = FIRST_RULE; rule < heights.length; rule++) {
      next[heights[rule]]++;
    }
    Arrays.parallelPrefix(next, Integer::sum);
    int[] rules = new int[grammar.bottomUp.length];
    for (int rule = FIRST_RULE; rule < heights.length; rule++) {
      rules[next[heights[rule] - 1]++] = rule;
    }
    return rules;
  }

  private void preload(int[] rules, int from, int to) {
    batch.clear();
    for (int i = from; i < to; i++) {
      int rule = rules[i];
      if (grammar.lengths[rule] >= MIN_LENGTH) {
        batch.add(rule);
        for (int slot = grammar.starts[rule]; slot < grammar.starts[rule + 1]; slot++) {
          batch.add(grammar.symbolAt(slot));
        }
      }
    }
    long sum = 0;
    for (int i = 0; i < batch.size(); i++) {
      int symbol = batch.get(i);
      sum += grammar.lengths[symbol] + steps[symbol] + (bounds[symbol] == null ? 0 : 1);
    }
    for (int i = 0; i < batch.size(); i++) {
      int[] list = bounds[batch.get(i)];
      sum += list == null ? 0 : list.length;
    }
    Preload.keep(sum);
  }

  private void passDown(int rule) {
    int[] list = bounds[rule];
    if (list == null) {
      return;
    }
    int ranges = list.length / 2;
    // The root of one document needs no list, since its column names the document.
    boolean pays = ranges > 0 && steps[rule] > (long) STEPS_PER_RANGE * (ranges - 1) + 1;
    int cost = pays ? 1 + ranges / 4 : 1 + steps[rule];
    bounds[rule] = pays ? list : null;
    for (int slot = grammar.starts[rule]; slot < grammar.starts[rule + 1]; slot++) {
      add(grammar.symbolAt(slot), list, cost);
    }
  }

  private void add(int symbol, int[] list, int cost) {
    if (grammar.lengths[symbol] >= MIN_LENGTH) {
      int[] known = bounds[symbol];
      bounds[symbol] = known == null ? list : union(known, list);
      steps[symbol] = Math.min(steps[symbol] + cost, 1 << 29);
    }
  }

  private int[] union(int[] first, int[] second) {
    if (first.length == 0 || second.length == 0) {
      return TOO_MANY;
    }
    int size = 0;
    for (int i = 0, j = 0; i < first.length || j < second.length; ) {
      boolean takeFirst = j == second.length || (i < first.length && first[i] < second[j]);
      int from = takeFirst ? first[i++] : second[j++];
      int to = takeFirst ? first[i++] : second[j++];
      if (size > 0 && from <= merged[size - 1]) {
        merged[size - 1] = Math.max(merged[size - 1], to);
      } else {
        merged[size++] = from;
        merged[size++] = to;
      }
    }
    if (size > 2 * MAX_RANGES) {
      return TOO_MANY;
    }
    return Arrays.equals(first, 0, first.length, merged, 0, size)
        ? first
        : Arrays.copyOf(merged, size);
  }
}
