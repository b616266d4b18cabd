package dev.varve.bits;

/**
 * A code for integers from 1 to 2^31 - 1 that decodes from one word without a branch: 5 bits give
 * the position of the top set bit, and the bits below that one follow. Position 31 stands alone, as
 * a separator.
 */
public final class GapCode {
  public static final int SEPARATOR_BITS = 5;

  private static final int SEPARATOR = 31;

  private GapCode() {}

  public static void write(BitBuffer bits, int value) {
    if (value < 1) {
      throw new IllegalArgumentException("a gap must be positive, not " + value);
    }
    int width = BitBuffer.widthOf(value) - 1;
    bits.append((long) (value - (1 << width)) << SEPARATOR_BITS | width, SEPARATOR_BITS + width);
  }

  public static void writeSeparator(BitBuffer bits) {
    bits.append(SEPARATOR, SEPARATOR_BITS);
  }

  public static boolean isSeparator(long word) {
    return (word & SEPARATOR) == SEPARATOR;
  }

  /** The value whose code starts at the word's lowest bit. */
  public static int value(long word) {
    int top = 1 << (word & SEPARATOR);
    return top | ((int) (word >>> SEPARATOR_BITS) & (top - 1));
  }

  /** The length of that code. */
  public static int length(long word) {
    return SEPARATOR_BITS + (int) (word & SEPARATOR);
  }
}
