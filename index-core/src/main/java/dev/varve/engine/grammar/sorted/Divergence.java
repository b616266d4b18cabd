package dev.varve.engine.grammar.sorted;

import dev.varve.engine.grammar.grid.Partings;

/**
 * Where a string leaves another, the pivot, as one number. Strings sort as their divergences from
 * one pivot do, and only those with equal ones need comparing again.
 *
 * <p>It is 0 for the pivot's own string, and negative for one before it. From the top it has how
 * far the shared bytes fall short of {@link #MAX_SHARED}, signed; the string's next byte; and the
 * bit of that byte which differs. Bytes have nine bits, as in {@link Partings}.
 */
final class Divergence {
  static final long NONE = 0;

  /** Stands for the byte after a string's last. */
  static final int END = 0;

  /** Strings that share more with the pivot are only told apart by their side of it. */
  private static final long MAX_SHARED = Integer.MAX_VALUE;

  private static final int BYTE_MARK = 1 << Byte.SIZE;
  private static final int BYTE_SHIFT = 4;
  private static final int SHARED_SHIFT = BYTE_SHIFT + Partings.BITS_PER_BYTE;

  private Divergence() {}

  /** The nine bits of the byte at the top of a word. */
  static int topByte(long word) {
    return BYTE_MARK | (int) (word >>> (Long.SIZE - Byte.SIZE));
  }

  /** Takes the bytes that follow the shared ones, which are equal only if both are {@link #END}. */
  static long of(long shared, int own, int pivots) {
    if (own == pivots) {
      return NONE;
    }
    long shortfall = 1 + MAX_SHARED - Math.min(shared, MAX_SHARED);
    int next =
        shared < MAX_SHARED ? own << BYTE_SHIFT | firstBit(own ^ pivots) : BYTE_MARK << BYTE_SHIFT;
    return (own < pivots ? -shortfall : shortfall) << SHARED_SHIFT | next;
  }

  /** Whether all strings with this divergence are equal. */
  static boolean settles(long divergence) {
    return nextByte(divergence) == END;
  }

  /** The bit at which a string parts from the pivot. */
  private static int parting(long divergence) {
    return cappedBit(shared(divergence), (int) divergence & ((1 << BYTE_SHIFT) - 1));
  }

  /** The bit at which two strings part, given their different divergences from one pivot. */
  static int parting(long first, long second) {
    return first >> SHARED_SHIFT == second >> SHARED_SHIFT
        ? cappedBit(shared(first), firstBit(nextByte(first) ^ nextByte(second)))
        : Math.min(parting(first), parting(second));
  }

  private static int cappedBit(long shared, int bit) {
    return (int) Math.min(shared * Partings.BITS_PER_BYTE + bit, Partings.LAST_BIT);
  }

  private static long shared(long divergence) {
    return 1 + MAX_SHARED - Math.abs(divergence >> SHARED_SHIFT);
  }

  private static int nextByte(long divergence) {
    return (int) (divergence >>> BYTE_SHIFT) & (2 * BYTE_MARK - 1);
  }

  private static int firstBit(int difference) {
    return Integer.numberOfLeadingZeros(difference) - (Integer.SIZE - Partings.BITS_PER_BYTE);
  }
}
