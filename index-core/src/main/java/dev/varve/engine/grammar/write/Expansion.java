package dev.varve.engine.grammar.write;

import static dev.varve.grammar.Grammar.FIRST_RULE;

import dev.varve.engine.grammar.sorted.FlatGrammar;

/** Spells out symbols of a balanced grammar, which nest no deeper than a stack allows. */
final class Expansion {
  private Expansion() {}

  /** Writes a symbol's bytes at an offset, and returns the offset after them. */
  static int write(FlatGrammar grammar, int symbol, byte[] target, int start) {
    if (symbol < FIRST_RULE) {
      target[start] = (byte) symbol;
      return start + 1;
    }
    int end = start;
    for (int slot = grammar.starts[symbol]; slot < grammar.starts[symbol + 1]; slot++) {
      end = write(grammar, grammar.symbolAt(slot), target, end);
    }
    return repeat(target, start, end - start, (int) grammar.lengths[symbol]);
  }

  /** Repeats a period that is there until so many bytes are, and returns the offset after them. */
  static int repeat(byte[] target, int start, int period, int count) {
    for (int done = period; done < count; done *= 2) {
      System.arraycopy(target, start, target, start + done, Math.min(done, count - done));
    }
    return start + count;
  }
}
