package dev.varve.engine.grammar;

import static dev.varve.grammar.Grammar.EMPTY;
import static dev.varve.grammar.Grammar.FIRST_RULE;

import dev.varve.bits.IntList;
import dev.varve.grammar.Corpus;
import dev.varve.grammar.Grammar;
import java.util.Arrays;

/**
 * Keeps the rules that a corpus uses, and writes those used once into their only parent (Claude and
 * Navarro, section 3). The boundaries between symbols stay where they were, so a pattern's cuts
 * remain valid.
 */
final class Inliner {
  private static final byte ONCE = 1;
  private static final byte KEPT = 2;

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
    inliner.countUses();
    return inliner.copyKeptRules();
  }

  private void countUses() {
    Arrays.fill(uses, 0, FIRST_RULE, KEPT);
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
      if (children == 1) {
        uses[rule] = KEPT;
      }
      for (int i = 0; i < children; i++) {
        int child = grammar.child(rule, i);
        uses[child] = uses[child] == 0 && children > 1 ? ONCE : KEPT;
      }
      keptRules += uses[rule] == KEPT ? 1 : 0;
      slots += uses[rule] == KEPT ? children : children - 1;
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
