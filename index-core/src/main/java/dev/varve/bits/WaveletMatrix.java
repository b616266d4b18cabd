package dev.varve.bits;

/**
 * A sequence of non-negative integers with access, rank and select in one bit-vector operation for
 * each bit of the largest, in about 1.3 times their packed size (Claude, Navarro and Ordóñez).
 *
 * <p>Level 0 holds the top bits in sequence order. Each further level holds the next bit, with the
 * elements that had a zero moved stably before those that had a one. The elements that share their
 * top bits are thus a range on each level, as the nodes of a wavelet tree are.
 */
public final class WaveletMatrix {
  private final int size;
  private final BitVector[] levels;

  public WaveletMatrix(ByteSource source) {
    size = source.readInt();
    levels = new BitVector[source.readInt()];
    for (int level = 0; level < levels.length; level++) {
      levels[level] = new BitVector(source);
    }
  }

  public static void write(ByteSink sink, int[] values) {
    int union = 0;
    for (int value : values) {
      union |= value;
    }
    int height = BitBuffer.widthOf(union);
    sink.writeLong(values.length);
    sink.writeLong(height);
    int[] current = values.clone();
    int[] ones = new int[values.length];
    for (int shift = height - 1; shift >= 0; shift--) {
      long[] words = new long[(values.length + 63) >>> 6];
      int zeroCount = 0;
      int oneCount = 0;
      for (int i = 0; i < current.length; i++) {
        int value = current[i];
        int bit = (value >>> shift) & 1;
        words[i >>> 6] |= (long) bit << i;
        current[zeroCount] = value;
        ones[oneCount] = value;
        zeroCount += 1 - bit;
        oneCount += bit;
      }
      System.arraycopy(ones, 0, current, zeroCount, oneCount);
      BitVector.write(sink, values.length, words);
    }
  }

  public int size() {
    return size;
  }

  public int height() {
    return levels.length;
  }

  public boolean bit(int level, int position) {
    return levels[level].get(position);
  }

  /**
   * Maps a position, from 0 to the size, to the next level, among the elements with a given bit.
   */
  public int down(int level, int position, boolean bit) {
    BitVector bits = levels[level];
    return (int) (bit ? size - bits.ones() + bits.rankOne(position) : bits.rankZero(position));
  }

  /** Maps a position of level {@code level + 1} back to {@code level}. */
  public int up(int level, int position) {
    BitVector bits = levels[level];
    long zeros = size - bits.ones();
    return (int) (position < zeros ? bits.selectZero(position) : bits.selectOne(position - zeros));
  }

  public int get(int index) {
    int value = 0;
    int position = index;
    for (int level = 0; level < levels.length; level++) {
      boolean bit = bit(level, position);
      value = value << 1 | (bit ? 1 : 0);
      position = down(level, position, bit);
    }
    return value;
  }

  /** How often a value occurs before an index, which runs from 0 to the size. */
  public int rank(int value, int index) {
    return BitBuffer.widthOf(value) > levels.length ? 0 : bottom(value, index) - bottom(value, 0);
  }

  /** The index of the occurrence of a value that has {@code rank} others before it. */
  public int select(int value, int rank) {
    int position = bottom(value, 0) + rank;
    for (int level = levels.length - 1; level >= 0; level--) {
      position = up(level, position);
    }
    return position;
  }

  private int bottom(int value, int index) {
    int position = index;
    for (int level = 0; level < levels.length; level++) {
      position = down(level, position, ((value >>> (levels.length - 1 - level)) & 1) != 0);
    }
    return position;
  }
}
