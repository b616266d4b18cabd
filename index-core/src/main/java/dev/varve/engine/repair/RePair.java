package dev.varve.engine.repair;

import dev.varve.bits.Capacity;
import dev.varve.bits.IntList;
import dev.varve.grammar.Grammar;
import java.util.Arrays;
import java.util.Comparator;
import java.util.PriorityQueue;

/**
 * Replaces the most frequent pair of neighbors with a rule until none repeats (Larsson and Moffat).
 *
 * <p>All occurrences of a pair arise in the step that makes its younger symbol, and after that they
 * only vanish. So a pair keeps a fixed list of positions and an upper bound on its count, and is
 * recounted when it reaches the head of the queue. No table of pairs is needed.
 */
final class RePair {
  /** Stands before and after each text. */
  static final int SEPARATOR = Integer.MAX_VALUE;

  private static final class Pair {
    final int left;
    final int right;
    final int[] positions;
    int size;
    int count;

    Pair(int left, int right, int count) {
      this.left = left;
      this.right = right;
      this.positions = new int[count];
      this.count = count;
    }
  }

  private final Grammar grammar;

  /** Symbols, and gaps where pairs were: each end of a gap holds minus its length. */
  private final int[] cells;

  /** Older symbols go first among equals, which keeps the grammar shallow. */
  private final PriorityQueue<Pair> queue =
      new PriorityQueue<>(
          Comparator.<Pair>comparingInt(pair -> -pair.count)
              .thenComparingInt(pair -> Math.max(pair.left, pair.right))
              .thenComparingInt(pair -> pair.positions[0]));

  private int[] tally = new int[0];

  private RePair(Grammar grammar, int[] cells) {
    this.grammar = grammar;
    this.cells = cells;
  }

  /** Consumes non-empty texts of symbols between separators, and returns a symbol for each. */
  static int[] compress(Grammar grammar, int[] cells) {
    RePair rePair = new RePair(grammar, cells);
    rePair.enqueueFirstPairs();
    for (Pair pair = rePair.queue.poll(); pair != null; pair = rePair.queue.poll()) {
      int bound = pair.count;
      rePair.recount(pair);
      if (pair.count == bound) {
        rePair.replace(pair);
      } else if (pair.count > 1) {
        rePair.queue.add(pair);
      }
    }
    return rePair.roots();
  }

  private int next(int position) {
    return position + 1 - Math.min(0, cells[position + 1]);
  }

  private int previous(int position) {
    return position - 1 + Math.min(0, cells[position - 1]);
  }

  private void enqueueFirstPairs() {
    int[] starts = new int[grammar.symbolCount() + 2];
    for (int symbol : cells) {
      if (symbol != SEPARATOR) {
        starts[symbol + 2]++;
      }
    }
    Arrays.parallelPrefix(starts, Integer::sum);
    int[] positions = new int[cells.length];
    for (int position = 0; position < cells.length; position++) {
      if (cells[position] != SEPARATOR) {
        positions[starts[cells[position] + 1]++] = position;
      }
    }
    for (int symbol = 0; symbol < grammar.symbolCount(); symbol++) {
      enqueueAround(symbol, positions, starts[symbol], starts[symbol + 1], true);
    }
  }

  /** Keeps the positions that still hold the pair, and counts those that do not overlap. */
  private void recount(Pair pair) {
    int kept = 0;
    int overlapped = -1;
    pair.count = 0;
    for (int i = 0; i < pair.size; i++) {
      int position = pair.positions[i];
      if (holds(position, pair)) {
        pair.positions[kept++] = position;
        if (position != overlapped) {
          pair.count++;
          overlapped = next(position);
        }
      }
    }
    pair.size = kept;
  }

  private boolean holds(int position, Pair pair) {
    return cells[position] == pair.left && cells[next(position)] == pair.right;
  }

  private void replace(Pair pair) {
    int rule = grammar.block(new int[] {pair.left, pair.right}, 0, 2);
    int replaced = 0;
    for (int i = 0; i < pair.size; i++) {
      int position = pair.positions[i];
      if (holds(position, pair)) {
        int second = next(position);
        int after = next(second);
        int gap = position + 1 - after;
        cells[position] = rule;
        cells[second] = gap;
        cells[position + 1] = gap;
        cells[after - 1] = gap;
        pair.positions[replaced++] = position;
      }
    }
    enqueueAround(rule, pair.positions, 0, replaced, false);
    enqueueAround(rule, pair.positions, 0, replaced, true);
  }

  /** Queues the repeated pairs that a symbol forms with its right, or its left, neighbors. */
  private void enqueueAround(int symbol, int[] positions, int from, int to, boolean right) {
    if (tally.length < grammar.symbolCount()) {
      tally = new int[Capacity.above(grammar.symbolCount())];
    }
    IntList neighbors = new IntList();
    for (int i = from; i < to; i++) {
      int neighbor = neighbor(positions[i], right);
      if (neighbor != SEPARATOR && tally[neighbor]++ == 0) {
        neighbors.add(neighbor);
      }
    }
    Pair[] pairs = new Pair[neighbors.size()];
    for (int i = 0; i < pairs.length; i++) {
      int neighbor = neighbors.get(i);
      pairs[i] = new Pair(right ? symbol : neighbor, right ? neighbor : symbol, tally[neighbor]);
      tally[neighbor] = i;
    }
    for (int i = from; i < to; i++) {
      int neighbor = neighbor(positions[i], right);
      if (neighbor != SEPARATOR) {
        Pair pair = pairs[tally[neighbor]];
        pair.positions[pair.size++] = right ? positions[i] : previous(positions[i]);
      }
    }
    for (int i = 0; i < pairs.length; i++) {
      tally[neighbors.get(i)] = 0;
      if (pairs[i].count > 1 && (right || pairs[i].left != symbol)) {
        queue.add(pairs[i]);
      }
    }
  }

  private int neighbor(int position, boolean right) {
    return cells[right ? next(position) : previous(position)];
  }

  private int[] roots() {
    IntList roots = new IntList();
    int size = 0;
    for (int position = 1; position < cells.length; position++) {
      if (cells[position] == SEPARATOR) {
        roots.add(size == 1 ? cells[0] : grammar.block(cells, 0, size));
        size = 0;
      } else if (cells[position] >= 0) {
        cells[size++] = cells[position];
      }
    }
    return roots.toArray();
  }
}
