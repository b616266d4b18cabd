package dev.varve.engine.grammar.sorted;

import static dev.varve.grammar.Grammar.EMPTY;
import static dev.varve.grammar.Grammar.FIRST_RULE;

import dev.varve.bits.IntList;
import dev.varve.grammar.Preload;
import java.util.Arrays;

/**
 * Writes into their parents the rules that cost more than they save: each one used once (Claude and
 * Navarro, section 3), and short ones used two or three times. The boundaries between symbols stay
 * where they were, so a pattern's cuts remain valid.
 */
final class Inliner {
  /** A rule takes about as many bits as this many points of the grid. */
  private static final int POINTS_PER_RULE = 2;

  /** The use count of a node that stays a symbol. */
  private static final byte KEPT = 100;

  private final PairGrammar grammar;
  private final byte[] uses;
  private final IntList pending = new IntList();
  private int keptRules;
  private long slots;

  private Inliner(PairGrammar grammar) {
    this.grammar = grammar;
    this.uses = new byte[grammar.size()];
  }

  static FlatGrammar flatten(PairGrammar grammar) {
    Inliner inliner = new Inliner(grammar);
    // A first pass inlines only what adds no point, to learn how long each body then is.
    byte[] sizes = new byte[grammar.size()];
    Arrays.fill(sizes, KEPT);
    inliner.choose(sizes);
    inliner.measureBodies(sizes);
    inliner.choose(sizes);
    return inliner.copyKeptRules();
  }

  /** Goes from the roots down, since a rule's uses depend on which of its parents are inlined. */
  private void choose(byte[] sizes) {
    Arrays.fill(uses, (byte) 0);
    Arrays.fill(uses, 0, FIRST_RULE, KEPT);
    keptRules = 0;
    slots = 0;
    for (int root : grammar.roots) {
      if (root != EMPTY) {
        uses[root] = KEPT;
      }
    }
    for (int node = uses.length - 1; node >= FIRST_RULE; node--) {
      int copies = uses[node];
      if (grammar.isRun(node) || (copies - 1) * (sizes[node] - 1) > POINTS_PER_RULE) {
        uses[node] = KEPT;
      }
      if (uses[node] == KEPT) {
        keptRules++;
        slots++;
        copies = 1;
      }
      if (grammar.isRun(node)) {
        uses[grammar.first(node)] = KEPT;
      } else {
        slots += copies;
        addUses(grammar.first(node), copies);
        addUses(grammar.rest(node), copies);
      }
    }
  }

  private void addUses(int node, int copies) {
    uses[node] = (byte) Math.min(KEPT, uses[node] + copies);
  }

  private void measureBodies(byte[] sizes) {
    for (int node = FIRST_RULE; node < uses.length; node++) {
      if (!grammar.isRun(node)) {
        int size = slotsOf(grammar.first(node), sizes) + slotsOf(grammar.rest(node), sizes);
        sizes[node] = (byte) Math.min(KEPT, size);
      }
    }
  }

  private int slotsOf(int node, byte[] sizes) {
    return uses[node] == KEPT ? 1 : sizes[node];
  }

  private FlatGrammar copyKeptRules() {
    int[] number = new int[uses.length];
    int[] starts = new int[FIRST_RULE + keptRules + 1];
    int[] cells = new int[Math.toIntExact(slots)];
    long[] lengths = new long[FIRST_RULE + keptRules];
    int rule = FIRST_RULE;
    for (int from = FIRST_RULE; from < uses.length; from += Preload.BATCH) {
      int to = Math.min(uses.length, from + Preload.BATCH);
      preloadChildren(from, to);
      for (int node = from; node < to; node++) {
        if (uses[node] == KEPT) {
          number[node] = rule;
          starts[rule + 1] = copyBody(node, cells, starts[rule]);
          lengths[rule++] = grammar.isRun(node) ? grammar.lengthOfRun(node) : 0;
        }
      }
    }
    Arrays.setAll(number, node -> node < FIRST_RULE ? node : number[node]);
    for (int slot = 0; slot < cells.length; slot++) {
      cells[slot] = number[cells[slot]];
    }
    measureBlocks(starts, cells, lengths);
    int[] roots = Arrays.stream(grammar.roots).map(i -> i == EMPTY ? EMPTY : number[i]).toArray();
    int[] bottomUp = new int[keptRules];
    Arrays.setAll(bottomUp, i -> FIRST_RULE + i);
    return new FlatGrammar(starts, cells, lengths, roots, bottomUp);
  }

  private static void measureBlocks(int[] starts, int[] cells, long[] lengths) {
    Arrays.fill(lengths, 0, FIRST_RULE, 1);
    for (int rule = FIRST_RULE; rule < lengths.length; rule++) {
      if (lengths[rule] == 0) {
        long length = 0;
        for (int slot = starts[rule]; slot < starts[rule + 1]; slot++) {
          length += lengths[cells[slot]];
        }
        lengths[rule] = length;
      }
    }
  }

  private void preloadChildren(int from, int to) {
    long sum = 0;
    for (int node = from; node < to; node++) {
      int first = grammar.first(node);
      int rest = Math.max(0, grammar.rest(node));
      sum += uses[first] + uses[rest] + grammar.first(first) + grammar.first(rest);
    }
    Preload.keep(sum);
  }

  /** Writes the kept nodes that a rule is made of, and returns where they end. */
  private int copyBody(int rule, int[] cells, int start) {
    int size = start;
    pushChildren(rule);
    while (!pending.isEmpty()) {
      int node = pending.removeLast();
      if (uses[node] == KEPT) {
        cells[size++] = node;
      } else {
        pushChildren(node);
      }
    }
    return size;
  }

  private void pushChildren(int node) {
    if (!grammar.isRun(node)) {
      pending.add(grammar.rest(node));
    }
    pending.add(grammar.first(node));
  }
}
