package dev.varve.engine.attractor;

/**
 * A string's bytes, each plus one, as digits in base {@link #BASE} modulo the prime 2^31 - 1. These
 * fingerprints guide searches and rule candidates out; a match is always checked against the text.
 */
final class KarpRabin {
  static final int BASE = 1_583_458_089;

  private static final int PRIME = Integer.MAX_VALUE;
  private static final int[] SMALL_POWERS = new int[1 << 12];

  static {
    SMALL_POWERS[0] = 1;
    for (int i = 1; i < SMALL_POWERS.length; i++) {
      SMALL_POWERS[i] = reduce((long) SMALL_POWERS[i - 1] * BASE);
    }
  }

  private KarpRabin() {}

  static int of(byte[] bytes, int from, int to) {
    int fingerprint = 0;
    for (int i = from; i < to; i++) {
      fingerprint = append(fingerprint, bytes[i]);
    }
    return fingerprint;
  }

  static int append(int fingerprint, byte value) {
    return reduce((long) fingerprint * BASE + Byte.toUnsignedInt(value) + 1);
  }

  /** Moves a window on by one byte, given {@code power(its length)}. */
  static int roll(int fingerprint, int power, byte leaving, byte entering) {
    long change = (Byte.toUnsignedLong(leaving) + 1) * (PRIME - power);
    return reduce((long) fingerprint * BASE + change + Byte.toUnsignedInt(entering) + 1);
  }

  static int concatenate(int left, int right, int rightLength) {
    return reduce((long) left * power(rightLength) + right);
  }

  /** The fingerprint of the last {@code length} bytes of a string, given that of the rest. */
  static int suffix(int whole, int rest, int length) {
    return reduce((long) (PRIME - rest) * power(length) + whole);
  }

  static int power(int exponent) {
    if (exponent < SMALL_POWERS.length) {
      return SMALL_POWERS[exponent];
    }
    long root = power(exponent / 2);
    return reduce((long) reduce(root * root) * SMALL_POWERS[exponent % 2]);
  }

  private static int reduce(long value) {
    long folded = (value & PRIME) + (value >>> 31);
    folded = (folded & PRIME) + (folded >>> 31);
    return (int) (folded >= PRIME ? folded - PRIME : folded);
  }
}
