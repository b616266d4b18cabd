package dev.varve.engine.grammar;

import dev.varve.engine.Seeds;
import java.util.Arrays;

/**
 * {@link Ancestors} turned downward: for each node its seeds, and its children from left to right.
 * A node that only passes on to one child is skipped.
 */
final class Descent {
  final Seeds seeds;

  /** Per node, and one more, its first index in {@link #seedOrder}. */
  final int[] seedStarts;

  final int[] seedOrder;

  /** Per node, and one more, its first index in {@link #children} and {@link #childOffsets}. */
  final int[] childStarts;

  final int[] children;
  final long[] childOffsets;

  Descent(Ancestors ancestors, Rules rules) {
    int nodes = ancestors.nodeCount();
    seeds = ancestors.seeds;
    seedStarts = new int[nodes + 2];
    seedOrder = new int[seeds.size()];
    for (int seed = 0; seed < seeds.size(); seed++) {
      seedStarts[seeds.symbol(seed) + 2]++;
    }
    accumulate(seedStarts);
    for (int seed = 0; seed < seeds.size(); seed++) {
      seedOrder[seedStarts[seeds.symbol(seed) + 1]++] = seed;
    }

    int edges = ancestors.edgeParents.size();
    childStarts = new int[nodes + 2];
    children = new int[edges];
    childOffsets = new long[edges];
    for (int edge = 0; edge < edges; edge++) {
      childStarts[ancestors.edgeParents.get(edge) + 2]++;
    }
    accumulate(childStarts);
    // Until a node is linked, its offsets hold each child's slot above the child, to sort them.
    for (int node = 0, edge = 0; node < nodes; node++) {
      for (; edge < ancestors.edgeStarts.get(node + 1); edge++) {
        childOffsets[childStarts[ancestors.edgeParents.get(edge) + 1]++] =
            (long) ancestors.edgeSlots.get(edge) << 32 | node;
      }
    }
    for (int node : ancestors.bottomUp()) {
      link(node, ancestors, rules);
    }
  }

  private static void accumulate(int[] counts) {
    for (int i = 1; i < counts.length; i++) {
      counts[i] += counts[i - 1];
    }
  }

  private void link(int node, Ancestors ancestors, Rules rules) {
    int from = childStarts[node];
    int to = childStarts[node + 1];
    if (to - from > 1) {
      Arrays.sort(childOffsets, from, to);
    }
    for (int i = from; i < to; i++) {
      int child = (int) childOffsets[i];
      long offset = rules.offsetOf((int) (childOffsets[i] >>> 32));
      int only = childStarts[child];
      boolean passesOn =
          childStarts[child + 1] == only + 1
              && seedStarts[child + 1] == seedStarts[child]
              && ancestors.copies.get(child) == 1;
      children[i] = passesOn ? children[only] : child;
      childOffsets[i] = passesOn ? offset + childOffsets[only] : offset;
    }
  }
}
