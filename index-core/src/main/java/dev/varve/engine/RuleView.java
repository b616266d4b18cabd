package dev.varve.engine;

import dev.varve.grammar.ParsedPattern;

/**
 * A shard's grammar, read in place. Thread-safe.
 *
 * <p>Symbols 0 to 255 are the bytes. The others are rules, in no order of dependency, and may nest
 * thousands deep. A rule's body is a range of slots. A body of one slot is a run: its symbol
 * repeats {@code length(rule) / length(symbol)} times.
 */
public interface RuleView {
  /** Is told the places where a symbol is used. */
  interface UseVisitor {
    /** The symbol stands at an offset in a rule; in a run, {@code copies} times in a row. */
    void inRule(int rule, long offset, long copies);

    void asDocument(int document);
  }

  int symbolCount();

  /** The length of a symbol's expansion. */
  long length(int symbol);

  /**
   * A rule's first slot. Its body ends where that of {@code rule + 1} starts, also for the last.
   */
  int bodyStart(int rule);

  int symbolAt(int slot);

  /** The symbol that expands to a document, or {@code Grammar.EMPTY}. */
  int root(int document);

  /** How often a symbol occurs in the parse trees of all documents. */
  long weight(int symbol);

  /** Copies {@code count} bytes of a symbol's expansion, from offset {@code from}. */
  void expand(int symbol, long from, byte[] target, int targetOffset, int count);

  void forEachUse(int symbol, UseVisitor visitor);

  /** A pattern's occurrences in the lowest symbols that hold them whole. */
  Seeds seeds(ParsedPattern pattern);

  /** Follows seeds up to the documents. */
  Matches climb(Seeds seeds);
}
