package dev.varve.engine;

import dev.varve.grammar.Corpus;
import dev.varve.grammar.Grammar;
import java.util.BitSet;
import java.util.function.LongConsumer;

/**
 * Hashes every stretch of {@link #LENGTH} bytes of a text. A corpus is not expanded for it: of a
 * rule that was met before, only the two ends can be part of a new window.
 */
final class TextWindows {
  static final int LENGTH = 32;
  private static final int OVERLAP = LENGTH - 1;

  private final LongConsumer hashes;

  /** The window as big-endian words. */
  private final long[] words = new long[LENGTH / Long.BYTES];

  private int filled;

  private TextWindows(LongConsumer hashes) {
    this.hashes = hashes;
  }

  static void forEach(byte[] text, LongConsumer hashes) {
    TextWindows windows = new TextWindows(hashes);
    for (byte value : text) {
      windows.append(value & 0xff);
    }
  }

  /** Reports each distinct window of the documents at least once, and no other. */
  static void forEach(Corpus corpus, LongConsumer hashes) {
    TextWindows windows = new TextWindows(hashes);
    BitSet met = new BitSet(corpus.grammar().symbolCount());
    for (int document = 0; document < corpus.documentCount(); document++) {
      if (corpus.length(document) >= LENGTH) {
        windows.filled = 0;
        windows.visit(corpus.grammar(), corpus.root(document), met);
      }
    }
  }

  private void visit(Grammar grammar, int symbol, BitSet met) {
    if (grammar.length(symbol) < LENGTH || met.get(symbol)) {
      appendEnds(grammar, symbol, 0);
      return;
    }
    met.set(symbol);
    for (int i = 0; i < grammar.childCount(symbol); i++) {
      visit(grammar, grammar.child(symbol, i), met);
    }
    if (grammar.isRun(symbol)) {
      // A window that starts in a later copy equals one that starts in the first.
      appendEnds(grammar, symbol, grammar.length(grammar.child(symbol, 0)));
    }
  }

  /** Appends a symbol from an offset on, leaving out its middle. */
  private void appendEnds(Grammar grammar, int symbol, long from) {
    long length = grammar.length(symbol);
    if (length - from <= 2 * OVERLAP) {
      append(grammar, symbol, from, length);
    } else {
      append(grammar, symbol, from, from + OVERLAP);
      filled = 0;
      append(grammar, symbol, length - OVERLAP, length);
    }
  }

  /** Appends the part of a symbol that lies in a range, which may reach past either end. */
  private void append(Grammar grammar, int symbol, long from, long to) {
    if (symbol < Grammar.FIRST_RULE) {
      append(symbol);
    } else if (grammar.isRun(symbol)) {
      int base = grammar.child(symbol, 0);
      long period = grammar.length(base);
      long end = Math.min(to, grammar.length(symbol));
      for (long start = Math.max(0, from) / period * period; start < end; start += period) {
        append(grammar, base, from - start, to - start);
      }
    } else {
      long start = 0;
      for (int i = 0; i < grammar.childCount(symbol) && start < to; i++) {
        int child = grammar.child(symbol, i);
        if (start + grammar.length(child) > from) {
          append(grammar, child, from - start, to - start);
        }
        start += grammar.length(child);
      }
    }
  }

  private void append(int value) {
    long hash = 0;
    for (int i = 0; i < words.length; i++) {
      long next = i + 1 < words.length ? words[i + 1] >>> (Long.SIZE - Byte.SIZE) : value;
      words[i] = (words[i] << Byte.SIZE) | next;
      hash = BloomFilter.mix(hash + words[i]);
    }
    if (filled < OVERLAP) {
      filled++;
    } else {
      hashes.accept(hash);
    }
  }
}
