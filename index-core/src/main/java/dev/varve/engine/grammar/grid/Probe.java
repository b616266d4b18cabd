package dev.varve.engine.grammar.grid;

import dev.varve.bits.IntegerArray;
import dev.varve.grammar.Grammar;
import org.jspecify.annotations.Nullable;

/** One half of a cut pattern, to be compared with the sorted strings of one axis of the grid. */
public final class Probe {
  private final SideMatcher matcher;
  private final int start;
  private final @Nullable IntegerArray rows;

  /** Compares with the given rows, or without any, with the reversed rules. */
  Probe(SideMatcher matcher, int start, @Nullable IntegerArray rows) {
    this.matcher = matcher;
    this.start = start;
    this.rows = rows;
  }

  static int mismatch(int position, boolean stringIsSmaller) {
    return ~(position << 1 | (stringIsSmaller ? 1 : 0));
  }

  public int length() {
    return matcher.size - start;
  }

  public int byteAt(int index) {
    return matcher.text[start + index] & 0xFF;
  }

  long firstWord() {
    return matcher.word(start);
  }

  /**
   * Compares with a string. The outcome is the position in the whole pattern where either of the
   * two ended, or else a negative code for where and how they differ.
   */
  public int match(int index) {
    return rows == null
        ? matcher.matchSymbol(Grammar.FIRST_RULE + index, start)
        : matcher.matchRow(rows.getInt(index), start);
  }

  /** Reads the start of a string into the processor's cache, without waiting on a comparison. */
  void preload(int index) {
    if (rows == null) {
      matcher.preloadSymbol(Grammar.FIRST_RULE + index);
    } else {
      matcher.preloadRow(rows.getInt(index));
    }
  }

  /** How many first bytes the string shares with this half. */
  public int sharedBytes(int outcome) {
    return (outcome < 0 ? ~outcome >>> 1 : outcome) - start;
  }

  /** Zero if the string starts with this half; else negative if it sorts before, positive after. */
  public int order(int outcome) {
    if (outcome < 0) {
      return (~outcome & 1) == 1 ? -1 : 1;
    }
    return outcome == matcher.size ? 0 : -1;
  }
}
