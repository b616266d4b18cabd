package dev.varve.bits;

/** Looks through a {@link PackedArray} for values below a bound, all those of a word at once. */
public final class PackedScan {
  private final PackedArray values;
  private final int width;
  private final int lanes;

  /** The lowest bit of each value in a word, and the highest. */
  private final long lowBits;

  private final long highBits;

  /** Takes an array whose values have at most 31 bits. */
  public PackedScan(PackedArray values) {
    this.values = values;
    width = values.width();
    lanes = width == 0 ? 1 : PackedArray.WIDEST_PACKED / width;
    long ones = 0;
    for (int lane = 0; lane < lanes; lane++) {
      ones |= 1L << (lane * width);
    }
    lowBits = ones;
    highBits = width == 0 ? 0 : ones << (width - 1);
  }

  /** The first index of a range whose value is below a bound, or the range's end. */
  public int firstBelow(int bound, int from, int to) {
    if (bound >>> width != 0) {
      return from;
    }
    for (int index = from; index < to; index += lanes) {
      long below = below(index, bound);
      if (below != 0) {
        return Math.min(to, index + Long.bitCount(highBits & ~below & (below - 1)));
      }
    }
    return to;
  }

  /** The last such index, or the one before the range. */
  public int lastBelow(int bound, int from, int to) {
    if (bound >>> width != 0) {
      return to - 1;
    }
    for (int end = to; end > from; end -= lanes) {
      int index = Math.max(from, end - lanes);
      long below = below(index, bound) & ((1L << ((end - index) * width)) - 1);
      if (below != 0) {
        return index + Long.bitCount(highBits & (Long.highestOneBit(below) - 1));
      }
    }
    return from - 1;
  }

  /** Sets the top bit of each value that is below. Top bits are set aside, so no borrow crosses. */
  private long below(int index, int bound) {
    long word = values.wordAt(index);
    long bounds = bound * lowBits;
    long restIsBelow = ~((word | highBits) - (bounds & ~highBits));
    return ((~word & bounds) | (~(word ^ bounds) & restIsBelow)) & highBits;
  }
}
