package dev.varve.bits;

import java.util.function.IntUnaryOperator;

/**
 * Non-negative ints, two to a number, as its digits in a radix just above the largest. That saves
 * half a bit each where the largest lies little above a power of two, for a division in each read.
 */
public final class PairedArray implements IntegerArray {
  private static final long UNPAIRED = 0;

  private final long radix;
  private final int size;
  private final PackedArray pairs;

  private PairedArray(long radix, ByteSource source) {
    this.radix = radix;
    size = source.readInt();
    pairs = new PackedArray(source);
  }

  public static IntegerArray read(ByteSource source) {
    long radix = source.readLong();
    return radix == UNPAIRED ? new PackedArray(source) : new PairedArray(radix, source);
  }

  /** Leaves the values single where pairs would save nothing. */
  public static void write(ByteSink sink, int size, IntUnaryOperator values) {
    long largest = 0;
    for (int i = 0; i < size; i++) {
      largest = Math.max(largest, values.applyAsInt(i));
    }
    long radix = largest + 1;
    if (PackedArray.widthFor(radix * radix - 1) >= 2 * BitBuffer.widthOf(largest)) {
      sink.writeLong(UNPAIRED);
      PackedArray.write(sink, size, values::applyAsInt);
      return;
    }
    sink.writeLong(radix);
    sink.writeLong(size);
    PackedArray.write(
        sink,
        size - size / 2,
        i -> values.applyAsInt(2 * i) + radix * (i < size / 2 ? values.applyAsInt(2 * i + 1) : 0));
  }

  @Override
  public int size() {
    return size;
  }

  @Override
  public long get(int index) {
    long pair = pairs.get(index >>> 1);
    long second = pair / radix;
    long first = pair - second * radix;
    return first + ((second - first) & -(index & 1));
  }
}
