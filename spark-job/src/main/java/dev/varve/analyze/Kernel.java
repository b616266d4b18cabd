package dev.varve.analyze;

import dev.varve.grammar.Corpus;
import dev.varve.grammar.Grammar;
import java.util.BitSet;

/**
 * Walks just enough of a corpus to meet every distinct substring up to some length. A rule that was
 * seen before is a copy with nothing new inside, so only its two ends are read.
 */
final class Kernel {
  interface Listener {
    /** Takes the next byte. Only substrings of these lengths that end with it can be new. */
    void append(int value, int shortest, int longest);
  }

  private final Grammar grammar;
  private final int reach;
  private final Listener listener;
  private final BitSet seen = new BitSet();
  private int sinceCopyStart;
  private int sinceGap;

  private Kernel(Grammar grammar, int reach, Listener listener) {
    this.grammar = grammar;
    this.reach = reach;
    this.listener = listener;
  }

  static void walk(Corpus corpus, int reach, Listener listener) {
    Kernel kernel = new Kernel(corpus.grammar(), reach, listener);
    for (int document = 0; document < corpus.documentCount(); document++) {
      int root = corpus.root(document);
      if (root != Grammar.EMPTY && !kernel.seen.get(root)) {
        kernel.sinceGap = 0;
        kernel.visit(root);
      }
    }
  }

  private void visit(int symbol) {
    if (symbol < Grammar.FIRST_RULE || seen.get(symbol)) {
      copy(symbol, 0);
      return;
    }
    seen.set(symbol);
    for (int i = 0; i < grammar.childCount(symbol); i++) {
      visit(grammar.child(symbol, i));
    }
    if (grammar.isRun(symbol)) {
      copy(symbol, grammar.length(grammar.child(symbol, 0)));
    }
  }

  private void copy(int symbol, long from) {
    long length = grammar.length(symbol);
    sinceCopyStart = 0;
    if (length - from <= 2L * reach) {
      read(symbol, from, length);
    } else {
      read(symbol, from, from + reach);
      sinceGap = 0;
      read(symbol, length - reach, length);
    }
  }

  /** Reads the part of a symbol's expansion that a range overlaps; the range may stick out. */
  private void read(int symbol, long from, long to) {
    if (symbol < Grammar.FIRST_RULE) {
      sinceGap = Math.min(reach, sinceGap + 1);
      listener.append(symbol, ++sinceCopyStart, sinceGap);
      return;
    }
    boolean run = grammar.isRun(symbol);
    long end = Math.min(to, grammar.length(symbol));
    long start = run && from > 0 ? from - from % grammar.length(grammar.child(symbol, 0)) : 0;
    for (int i = 0; start < end; i += run ? 0 : 1) {
      int child = grammar.child(symbol, i);
      if (start + grammar.length(child) > from) {
        read(child, from - start, to - start);
      }
      start += grammar.length(child);
    }
  }
}
