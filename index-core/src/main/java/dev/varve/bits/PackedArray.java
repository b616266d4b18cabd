package dev.varve.bits;

import java.util.function.IntToLongFunction;

/** Unsigned integers, all in the width of the largest. One memory read gives any of them. */
public final class PackedArray implements IntegerArray {
  /** Wider values could straddle 9 bytes, so they take a whole word. */
  static final int WIDEST_PACKED = 57;

  private final Bytes bytes;
  private final int size;
  private final long width;
  private final long mask;
  private final long start;

  public PackedArray(ByteSource source) {
    bytes = source.bytes();
    size = source.readInt();
    width = source.readInt();
    mask = width == Long.SIZE ? -1 : (1L << width) - 1;
    start = source.skipBits();
  }

  /** Writes {@code values(0)} to {@code values(size - 1)}, asking for each twice. */
  public static void write(ByteSink sink, int size, IntToLongFunction values) {
    long union = 0;
    for (int i = 0; i < size; i++) {
      union |= values.applyAsLong(i);
    }
    int width = widthFor(union);
    BitBuffer bits = new BitBuffer();
    for (int i = 0; i < size; i++) {
      bits.append(values.applyAsLong(i), width);
    }
    sink.writeLong(size);
    sink.writeLong(width);
    bits.writeTo(sink);
  }

  static int widthFor(long largest) {
    return BitBuffer.widthOf(largest) > WIDEST_PACKED ? Long.SIZE : BitBuffer.widthOf(largest);
  }

  public static void write(ByteSink sink, int[] values) {
    write(sink, values.length, i -> values[i]);
  }

  public static void write(ByteSink sink, long[] values) {
    write(sink, values.length, i -> values[i]);
  }

  @Override
  public int size() {
    return size;
  }

  @Override
  public long get(int index) {
    return bytes.getBits(start + index * width) & mask;
  }

  @Override
  public int getInt(int index) {
    return (int) get(index);
  }

  int width() {
    return (int) width;
  }

  /** A value in the lowest bits, and above it those that follow. */
  long wordAt(int index) {
    return bytes.getBits(start + index * width);
  }

  /** Compares as unsigned numbers, since values may take a whole word. */
  @Override
  public int lowerBound(int from, int to, long value) {
    int low = from;
    int high = to;
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (Long.compareUnsigned(get(middle), value) < 0) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }
}
