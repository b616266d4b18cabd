package dev.varve.filter;

import dev.varve.grammar.Corpus;
import dev.varve.grammar.Grammar;
import java.util.BitSet;
import java.util.function.BooleanSupplier;

/**
 * Pieces of a corpus's documents that between them hold every window of some length. The corpus is
 * not expanded for it: of a rule that was met before, only the two ends can be part of a new
 * window.
 */
final class Excerpts {
  interface Reader {
    /** Takes the first bytes of an array, at least a window of them, and does not keep it. */
    void read(byte[] bytes, int length);
  }

  private static final int BUFFER_BYTES = 1 << 12;

  private final Grammar grammar;
  private final int overlap;
  private final Reader reader;
  private final BooleanSupplier enough;
  private final BitSet met;
  private final byte[] buffer = new byte[BUFFER_BYTES];
  private int filled;

  private Excerpts(Grammar grammar, int window, Reader reader, BooleanSupplier enough) {
    this.enough = enough;
    this.grammar = grammar;
    this.overlap = window - 1;
    this.reader = reader;
    this.met = new BitSet(grammar.symbolCount());
  }

  static void forEach(Corpus corpus, int window, Reader reader) {
    forEach(corpus, window, reader, () -> false);
  }

  /** Skips the rest once the reader has had enough; what it is given after that is no text. */
  static void forEach(Corpus corpus, int window, Reader reader, BooleanSupplier enough) {
    Excerpts excerpts = new Excerpts(corpus.grammar(), window, reader, enough);
    for (int document = 0; document < corpus.documentCount(); document++) {
      if (corpus.length(document) >= window) {
        excerpts.visit(corpus.root(document));
        excerpts.endExcerpt();
      }
    }
  }

  private void visit(int symbol) {
    if (grammar.length(symbol) <= overlap || met.get(symbol)) {
      appendEnds(symbol, grammar.length(symbol));
      return;
    }
    if (enough.getAsBoolean()) {
      return;
    }
    met.set(symbol);
    for (int i = 0, count = grammar.childCount(symbol); i < count; i++) {
      visit(grammar.child(symbol, i));
    }
    if (grammar.isRun(symbol)) {
      // A window that starts in a later copy equals one that starts in the first.
      appendEnds(symbol, grammar.length(symbol) - grammar.length(grammar.child(symbol, 0)));
    }
  }

  /** Appends so many bytes of a symbol, leaving out their middle. Of a run, some whole copies. */
  private void appendEnds(int symbol, long length) {
    if (length <= 2L * overlap) {
      appendStart(symbol, (int) length);
    } else {
      appendStart(symbol, overlap);
      endExcerpt();
      copyEnd(symbol, overlap, 0);
      filled = overlap;
    }
  }

  private void appendStart(int symbol, int count) {
    if (filled + count > buffer.length) {
      reader.read(buffer, filled);
      System.arraycopy(buffer, filled - overlap, buffer, 0, overlap);
      filled = overlap;
    }
    filled = copyStart(symbol, filled, filled + count);
  }

  /** Copies a symbol to the buffer, from an offset up to a limit. Returns where it stopped. */
  private int copyStart(int symbol, int from, int limit) {
    if (symbol < Grammar.FIRST_RULE) {
      buffer[from] = (byte) symbol;
      return from + 1;
    }
    int at = from;
    if (grammar.isRun(symbol)) {
      int end = from + (int) Math.min(limit - from, grammar.length(symbol));
      at = copyStart(grammar.child(symbol, 0), from, end);
      for (int period = at - from; at < end; at++) {
        buffer[at] = buffer[at - period];
      }
      return at;
    }
    for (int i = 0, count = grammar.childCount(symbol); i < count && at < limit; i++) {
      at = copyStart(grammar.child(symbol, i), at, limit);
    }
    return at;
  }

  /** The mirror image of {@link #copyStart}: copies backwards, from an offset down to a limit. */
  private int copyEnd(int symbol, int to, int limit) {
    if (symbol < Grammar.FIRST_RULE) {
      buffer[to - 1] = (byte) symbol;
      return to - 1;
    }
    int at = to;
    if (grammar.isRun(symbol)) {
      int start = to - (int) Math.min(to - limit, grammar.length(symbol));
      at = copyEnd(grammar.child(symbol, 0), to, start);
      for (int period = to - at; at > start; at--) {
        buffer[at - 1] = buffer[at - 1 + period];
      }
      return at;
    }
    for (int i = grammar.childCount(symbol) - 1; i >= 0 && at > limit; i--) {
      at = copyEnd(grammar.child(symbol, i), at, limit);
    }
    return at;
  }

  private void endExcerpt() {
    if (filled > overlap) {
      reader.read(buffer, filled);
    }
    filled = 0;
  }
}
