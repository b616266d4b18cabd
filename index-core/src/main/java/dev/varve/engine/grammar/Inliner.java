package dev.varve.engine.grammar;

import static dev.varve.grammar.Grammar.EMPTY;
import static dev.varve.grammar.Grammar.FIRST_RULE;

import dev.varve.bits.IntList;
import dev.varve.grammar.Corpus;
import dev.varve.grammar.Grammar;
import java.util.Arrays;

/**
 * Keeps the rules that a corpus uses, and writes into their parents those that cost more than they
 * save: each rule used once (Claude and Navarro, section 3), and short ones used two or three
 * times. The boundaries between symbols stay where they were, so a pattern's cuts remain valid.
 */
final class Inliner {
  /** A rule takes about as many bits as this many points of the grid. */
  private static final int POINTS_PER_RULE = 2;

  /** The use count of a symbol that stays a symbol. */
  private static final byte KEPT = 100;

  private final Corpus corpus;
  private final Grammar grammar;
  private final byte[] uses;
  private final IntList pending = new IntList();
  private int keptRules;
  private long slots;

  private Inliner(Corpus corpus) {
    this.corpus = corpus;
    this.grammar = corpus.grammar();
    this.uses = new byte[grammar.symbolCount()];
  }

  static FlatGrammar flatten(Corpus corpus) {
    Inliner inliner = new Inliner(corpus);
    // A first pass inlines only what adds no point, to learn how long each body then is.
    byte[] sizes = new byte[inliner.uses.length];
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
    for (int document = 0; document < corpus.documentCount(); document++) {
      if (corpus.root(document) != EMPTY) {
        uses[corpus.root(document)] = KEPT;
      }
    }
    for (int rule = uses.length - 1; rule >= FIRST_RULE; rule--) {
      if (uses[rule] == 0) {
        continue;
      }
      int children = grammar.childCount(rule);
      int copies = uses[rule];
      if (children == 1 || (copies - 1) * (sizes[rule] - 1) > POINTS_PER_RULE) {
        uses[rule] = KEPT;
        keptRules++;
        slots++;
        copies = 1;
      }
      slots += (long) copies * (children - 1);
      for (int i = 0; i < children; i++) {
        int child = grammar.child(rule, i);
        uses[child] = children == 1 ? KEPT : (byte) Math.min(KEPT, uses[child] + copies);
      }
    }
  }

  private void measureBodies(byte[] sizes) {
    for (int rule = FIRST_RULE; rule < uses.length; rule++) {
      int size = 0;
      for (int i = uses[rule] == 0 ? 0 : grammar.childCount(rule); i > 0; i--) {
        int child = grammar.child(rule, i - 1);
        size = Math.min(KEPT, size + (uses[child] == KEPT ? 1 : sizes[child]));
      }
      sizes[rule] = (byte) size;
    }
  }

  private FlatGrammar copyKeptRules() {
    int[] number = new int[uses.length];
    int[] starts = new int[FIRST_RULE + keptRules + 1];
    int[] cells = new int[Math.toIntExact(slots)];
    long[] lengths = new long[FIRST_RULE + keptRules];
    int next = 0;
    for (int symbol = 0; symbol < uses.length; symbol++) {
      if (uses[symbol] == KEPT) {
        number[symbol] = next;
        lengths[next] = grammar.length(symbol);
        starts[next + 1] = copyBody(symbol, number, cells, starts[next]);
        next++;
      }
    }
    int[] roots = new int[corpus.documentCount()];
    Arrays.setAll(roots, i -> corpus.root(i) == EMPTY ? EMPTY : number[corpus.root(i)]);
    int[] bottomUp = new int[keptRules];
    Arrays.setAll(bottomUp, i -> FIRST_RULE + i);
    return new FlatGrammar(starts, cells, lengths, roots, bottomUp);
  }

  private int copyBody(int rule, int[] number, int[] cells, int start) {
    int size = start;
    pushChildren(rule);
    while (!pending.isEmpty()) {
      int symbol = pending.removeLast();
      if (uses[symbol] == KEPT) {
        cells[size++] = number[symbol];
      } else {
        pushChildren(symbol);
      }
    }
    return size;
  }

  private void pushChildren(int rule) {
    for (int i = grammar.childCount(rule) - 1; i >= 0; i--) {
      pending.add(grammar.child(rule, i));
    }
  }
}
