package dev.varve.build.place;

import dev.varve.bits.IntList;
import dev.varve.bits.LongList;
import dev.varve.grammar.Grammar;
import java.util.Arrays;

/**
 * Sketches series of one grammar. It walks a far smaller graph than the grammar: a node for each
 * feature, and for each rule where the ways down to features part. For one thread.
 */
final class Sketcher {
  /** Shorter rules occur in unrelated texts, so they make poor anchors. */
  private static final int ANCHOR_BYTES = 32;

  /** The cells of a node, which is known by the index of its first. Its children come last. */
  private static final int LAST_WALK = 0;

  private static final int FEATURE = 1;
  private static final int END = 2;
  private static final int CHILDREN = 3;

  private static final int NO_NODE = 0;

  /** Features are even. */
  private static final int NO_FEATURE = 1;

  private final Grammar grammar;
  private final int[] nodeOfSymbol;
  private final int[] anchors;
  private final int[] cells;
  private final IntList pending = new IntList();
  private final LongList sightings = new LongList();
  private int walk;

  Sketcher(Grammar grammar, Features features) {
    this.grammar = grammar;
    nodeOfSymbol = new int[grammar.symbolCount()];
    anchors = new int[grammar.symbolCount()];
    Arrays.fill(anchors, Sketch.EMPTY.anchor());
    IntList nodes = new IntList();
    nodes.add(NO_NODE);
    for (int rule = Grammar.FIRST_RULE; rule < anchors.length; rule++) {
      nodeOfSymbol[rule] = addNode(rule, features.includes(grammar, rule), nodes);
      if (grammar.length(rule) >= ANCHOR_BYTES) {
        anchors[rule] = leastBelow(rule);
      }
    }
    cells = nodes.toArray();
  }

  /** Returns the node that leads to all of a rule's features, which is new only if it must be. */
  private int addNode(int rule, boolean isFeature, IntList nodes) {
    for (int index = grammar.childCount(rule) - 1; index >= 0; index--) {
      int child = nodeOfSymbol[grammar.child(rule, index)];
      if (child != NO_NODE) {
        pending.add(child);
      }
    }
    if (!isFeature && pending.size() < 2) {
      return pending.isEmpty() ? NO_NODE : pending.removeLast();
    }
    int node = nodes.size();
    nodes.add(walk);
    nodes.add(isFeature ? Features.featureOf(grammar.fingerprint(rule)) : NO_FEATURE);
    nodes.add(node + CHILDREN + pending.size());
    while (!pending.isEmpty()) {
      nodes.add(pending.removeLast());
    }
    return node;
  }

  private int leastBelow(int rule) {
    int least = Features.anchorOf(grammar.fingerprint(rule));
    for (int index = grammar.childCount(rule) - 1; index >= 0; index--) {
      least = Math.min(least, anchors[grammar.child(rule, index)]);
    }
    return least;
  }

  /** Takes the rising numbers of some documents in their series, and the root of each. */
  Sketch sketch(int[] documents, int[] roots) {
    long[] forwards = firstSightings(documents, roots, false);
    long[] backwards = roots.length == 1 ? forwards : firstSightings(documents, roots, true);
    Sketch.Builder sketch = new Sketch.Builder(forwards.length);
    for (int index = 0; index < forwards.length; index++) {
      sketch.add(
          (int) (forwards[index] >> Integer.SIZE), (int) forwards[index], (int) backwards[index]);
    }
    return sketch.build(Arrays.stream(roots).map(this::anchor).min().orElseThrow());
  }

  int anchor(int root) {
    if (root == Grammar.EMPTY) {
      return Sketch.EMPTY.anchor();
    }
    return grammar.length(root) < ANCHOR_BYTES
        ? Features.anchorOf(grammar.fingerprint(root))
        : anchors[root];
  }

  /** Each feature above the document in which a walk in that direction meets it, sorted. */
  private long[] firstSightings(int[] documents, int[] roots, boolean backwards) {
    walk++;
    sightings.clear();
    for (int step = 0; step < roots.length; step++) {
      int index = backwards ? roots.length - 1 - step : step;
      if (roots[index] != Grammar.EMPTY && nodeOfSymbol[roots[index]] != NO_NODE) {
        visit(nodeOfSymbol[roots[index]], documents[index]);
      }
    }
    long[] sorted = sightings.toArray();
    Arrays.sort(sorted);
    return sorted;
  }

  /** The depth is at most the number of the parse's rounds, twice over. */
  private void visit(int node, int document) {
    if (cells[node + LAST_WALK] == walk) {
      return;
    }
    cells[node + LAST_WALK] = walk;
    if (cells[node + FEATURE] != NO_FEATURE) {
      sightings.add((long) cells[node + FEATURE] << Integer.SIZE | document);
    }
    for (int cell = node + CHILDREN; cell < cells[node + END]; cell++) {
      visit(cells[cell], document);
    }
  }
}
