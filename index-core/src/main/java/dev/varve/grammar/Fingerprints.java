package dev.varve.grammar;

import java.io.Serializable;

/**
 * Hashes a symbol from the hashes of its children. A fingerprint is also the symbol's priority in
 * the parse, so this function is part of the index format. It never proves two symbols equal.
 *
 * @param bits how many of the 64 bits to keep; fewer force collisions, which only tests want
 */
public record Fingerprints(long seed, int bits) implements Serializable {
  public static final Fingerprints DEFAULT = new Fingerprints(1, Long.SIZE);

  private static final long GOLDEN_RATIO = 0x9E3779B97F4A7C15L;

  public Fingerprints {
    if (bits < 1 || bits > Long.SIZE) {
      throw new IllegalArgumentException("a fingerprint has 1 to 64 bits, not " + bits);
    }
  }

  long ofByte(int value) {
    return ofBlock(extend(extend(0, seed), value + 1L));
  }

  long ofRun(long base, long count) {
    return ofBlock(extend(extend(-1, base), count));
  }

  /** Folds a child's fingerprint into the state of a block, which starts at 0. */
  static long extend(long state, long child) {
    return (Long.rotateLeft(state, 29) + child + 1) * GOLDEN_RATIO;
  }

  long ofBlock(long state) {
    long mixed = (state ^ (state >>> 32)) * 0xD6E8FEB86659FD93L;
    return (mixed ^ (mixed >>> 32)) & (-1L << (Long.SIZE - bits));
  }

  /** Whether a block ends after a run, given its priority and those of the runs around it. */
  static boolean endsBlock(long before, long priority, long after) {
    return priority < Math.min(before, after);
  }
}
