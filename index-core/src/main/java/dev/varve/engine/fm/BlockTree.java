package dev.varve.engine.fm;

import dev.varve.bits.LongList;
import dev.varve.engine.flat.Symbols;
import java.util.Arrays;
import java.util.PriorityQueue;

/**
 * The wavelet tree of one block of the transform, while it is written. Its shape is a Huffman code
 * of degree four for the block's own symbols. The nodes are numbered from the root, and their
 * digits follow each other in that order.
 */
final class BlockTree {
  private static final int UNUSED = -1;

  private final int[] counts = new int[Symbols.COUNT];
  private final int[] paths = new int[Symbols.COUNT];

  /** For each node and digit, a symbol, or {@code Symbols.COUNT} plus a node, or none. */
  private final int[] children;

  private final int[] starts;

  BlockTree(char[] symbols, int from, int to) {
    for (int i = from; i < to; i++) {
      counts[symbols[i]]++;
    }
    PriorityQueue<Long> lightest = new PriorityQueue<>();
    for (int symbol = 0; symbol < Symbols.COUNT; symbol++) {
      if (counts[symbol] > 0) {
        lightest.add((long) counts[symbol] << 32 | symbol);
      }
    }
    int nodes = Math.max(1, (lightest.size() + 1) / 3);
    children = new int[4 * nodes];
    Arrays.fill(children, UNUSED);
    starts = new int[nodes + 1];
    // Only the deepest node may have fewer than four children.
    int degree = lightest.size() - 3 * (nodes - 1);
    for (int node = nodes - 1; node >= 0; node--, degree = 4) {
      for (int digit = 0; digit < degree; digit++) {
        long child = lightest.remove();
        children[4 * node + digit] = (int) child;
        starts[node + 1] += (int) (child >>> 32);
      }
      lightest.add((long) starts[node + 1] << 32 | (Symbols.COUNT + node));
    }
    for (int node = 0; node < nodes; node++) {
      starts[node + 1] += starts[node];
    }
    findPaths(0, 0, 0);
  }

  private void findPaths(int node, int path, int shift) {
    for (int digit = 0; digit < 4; digit++) {
      int child = children[4 * node + digit];
      if (child >= Symbols.COUNT) {
        findPaths(child - Symbols.COUNT, path | digit << shift, shift + 2);
      } else if (child != UNUSED) {
        paths[child] = path | digit << shift;
      }
    }
  }

  int count(int symbol) {
    return counts[symbol];
  }

  /** The digits down to a symbol, lowest first. No tree over 2^16 cells is deeper than 15. */
  int path(int symbol) {
    return paths[symbol];
  }

  /** The words that the lines and the edges take. */
  int words() {
    return lineWords() + children.length;
  }

  private int lineWords() {
    return Digits.lineCount(starts[starts.length - 1]) * Digits.LINE_WORDS;
  }

  /** The {@link Digits} of the symbols that the tree was made for. */
  long[] lines(char[] symbols, int from, int to) {
    long[] lines = new long[lineWords()];
    int[] next = starts.clone();
    for (int i = from; i < to; i++) {
      int path = paths[symbols[i]];
      for (int node = 0; node >= 0; path >>>= 2) {
        Digits.put(lines, next[node]++, path & 3);
        node = children[4 * node + (path & 3)] - Symbols.COUNT;
      }
    }
    Digits.addCounts(lines);
    return lines;
  }

  /** Adds each {@link Edge}, given the row that each symbol's first occurrence steps to. */
  void addEdges(int[] firstRows, LongList edges) {
    int[] ranks = new int[4];
    for (int slot = 0; slot < children.length; slot++) {
      int child = children[slot];
      int node = child - Symbols.COUNT;
      if (node >= 0) {
        edges.add(Edge.toNode(node, starts[node], ranks[slot & 3]));
        ranks[slot & 3] += starts[node + 1] - starts[node];
      } else if (child != UNUSED) {
        edges.add(Edge.toLeaf(child, firstRows[child], ranks[slot & 3]));
        ranks[slot & 3] += counts[child];
      } else {
        edges.add(Edge.toLeaf(Symbols.START, 0, 0));
      }
    }
  }
}
