package dev.varve.bits;

import java.util.function.IntToLongFunction;

/** Non-decreasing integers in about 2.6 bits each more than the logarithm of their mean gap. */
public final class EliasFano implements IntegerArray {
  private final int lowWidth;
  private final PackedArray lows;
  private final BitVector highs;

  public EliasFano(ByteSource source) {
    lowWidth = source.readInt();
    lows = new PackedArray(source);
    highs = new BitVector(source);
  }

  public static void write(ByteSink sink, int size, IntToLongFunction values) {
    long largest = size == 0 ? 0 : values.applyAsLong(size - 1);
    int lowWidth = Math.max(0, BitBuffer.widthOf(largest / Math.max(1, size)) - 1);
    long highSize = (largest >>> lowWidth) + size + 1;
    long[] highs = new long[Math.toIntExact((highSize + 63) >>> 6)];
    for (int i = 0; i < size; i++) {
      long position = (values.applyAsLong(i) >>> lowWidth) + i;
      highs[(int) (position >>> 6)] |= 1L << position;
    }
    sink.writeLong(lowWidth);
    PackedArray.write(sink, size, i -> values.applyAsLong(i) & ((1L << lowWidth) - 1));
    BitVector.write(sink, highSize, highs);
  }

  @Override
  public int size() {
    return lows.size();
  }

  @Override
  public long get(int index) {
    return ((highs.selectOne(index) - index) << lowWidth) | lows.get(index);
  }

  /** Returns how many values are smaller than the given one, which must not be negative. */
  public int lowerBound(long value) {
    long high = value >>> lowWidth;
    if (high >= highs.size() - highs.ones()) {
      return size();
    }
    long position = high == 0 ? 0 : highs.selectZero(high - 1) + 1;
    int index = (int) (position - high);
    long low = value & ((1L << lowWidth) - 1);
    // Most buckets hold a value or two; only a crowded one is worth a second select.
    for (int probes = 0; probes < 4; probes++, index++) {
      if (!highs.get(position + probes) || lows.get(index) >= low) {
        return index;
      }
    }
    return lows.lowerBound(index, (int) (highs.selectZero(high) - high), low);
  }
}
