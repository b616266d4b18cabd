package dev.varve.grammar;

import java.io.Serializable;
import java.util.Arrays;

/**
 * Hashes a symbol from the hashes of its children. A fingerprint is also the symbol's priority in
 * the parse, so this function is part of the index format. It never proves two symbols equal.
 *
 * <p>The top two bits are the kind of the symbol's last byte. Blocks end at low priorities, so they
 * prefer the end of a line to that of a word, and either to the inside of one. Text is edited and
 * copied in those units, which makes its grammar a sixth smaller.
 *
 * @param bits how many bits of the hash to keep; fewer force collisions, which only tests want
 */
public record Fingerprints(long seed, int bits) implements Serializable {
  public static final Fingerprints DEFAULT = new Fingerprints(1, Long.SIZE);

  private static final long GOLDEN_RATIO = 0x9E3779B97F4A7C15L;
  private static final int KIND_BITS = 2;
  private static final long KIND_MASK = -1L << (Long.SIZE - KIND_BITS);
  private static final long LINE_END = -2;
  private static final long BLANK = -1;
  private static final long PUNCTUATION = 0;
  private static final long IN_WORD = 1;

  private static final long[] KINDS = new long[Grammar.FIRST_RULE];

  static {
    for (int value = 0; value < KINDS.length; value++) {
      KINDS[value] = kindOf(value) << (Long.SIZE - KIND_BITS);
    }
  }

  public Fingerprints {
    if (bits < 1 || bits > Long.SIZE) {
      throw new IllegalArgumentException("a fingerprint has 1 to 64 bits, not " + bits);
    }
  }

  long ofByte(int value) {
    return ofBlock(extend(extend(0, seed), value + 1L), KINDS[value]);
  }

  /** Per byte, a small number that compares as its fingerprint does. */
  int[] byteRanks() {
    long[] sorted = new long[Grammar.FIRST_RULE];
    for (int value = 0; value < sorted.length; value++) {
      sorted[value] = ofByte(value);
    }
    Arrays.sort(sorted);
    int[] ranks = new int[sorted.length];
    for (int value = 0; value < ranks.length; value++) {
      ranks[value] = Arrays.binarySearch(sorted, ofByte(value));
    }
    return ranks;
  }

  long ofRun(long base, long count) {
    return ofBlock(extend(extend(-1, base), count), base);
  }

  /** Folds a child's fingerprint into the state of a block, which starts at 0. */
  static long extend(long state, long child) {
    return (Long.rotateLeft(state, 29) + child + 1) * GOLDEN_RATIO;
  }

  long ofBlock(long state, long lastChild) {
    return (lastChild & KIND_MASK) | (mix(state) & (-1L << (Long.SIZE - bits))) >>> KIND_BITS;
  }

  static long mix(long state) {
    long mixed = (state ^ (state >>> 32)) * 0xD6E8FEB86659FD93L;
    return mixed ^ (mixed >>> 32);
  }

  /** Whether a block ends after a run, given its priority and those of the runs around it. */
  static boolean endsBlock(long before, long priority, long after) {
    return priority < Math.min(before, after);
  }

  /** {@link #endsBlock} as all ones or zero, worked out without a branch. */
  static long blockEndMask(long before, long priority, long after) {
    return (signIfBelow(priority, before) & signIfBelow(priority, after)) >> (Long.SIZE - 1);
  }

  private static long signIfBelow(long first, long second) {
    long difference = first - second;
    return difference ^ ((first ^ second) & (difference ^ first));
  }

  private static long kindOf(int value) {
    if (value == '\n') {
      return LINE_END;
    }
    if (value <= ' ') {
      return BLANK;
    }
    return value >= 0x80 || Character.isLetterOrDigit(value) ? IN_WORD : PUNCTUATION;
  }
}
