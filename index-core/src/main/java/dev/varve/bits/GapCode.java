package dev.varve.bits;

/**
 * A code for integers from 1 to 2^31 - 1 that decodes from one word without a branch: 5 bits give
 * the position of the top set bit, and the bits below that one follow.
 */
public final class GapCode {
  private static final int HEAD_BITS = 5;
  private static final int HEAD_MASK = (1 << HEAD_BITS) - 1;

  private GapCode() {}

  public static void write(BitBuffer bits, int value) {
    if (value < 1) {
      throw new IllegalArgumentException("a gap must be positive, not " + value);
    }
    int width = BitBuffer.widthOf(value) - 1;
    bits.append((long) (value - (1 << width)) << HEAD_BITS | width, HEAD_BITS + width);
  }

  /** The value whose code starts at the word's lowest bit. */
  public static int value(long word) {
    int top = 1 << (word & HEAD_MASK);
    return top | ((int) (word >>> HEAD_BITS) & (top - 1));
  }

  /** The length of that code. */
  public static int length(long word) {
    return HEAD_BITS + (int) (word & HEAD_MASK);
  }
}
