package dev.varve.bits;

import java.util.function.IntToLongFunction;

/**
 * Non-decreasing integers with a quick search for the last one not above a value. Larger and faster
 * than {@link EliasFano}.
 *
 * <p>Stored as a shift, the values as a {@link MonotoneArray}, and a {@link PackedArray} whose cell
 * b counts the values below {@code b << shift}; its last cell counts them all.
 */
public final class PredecessorArray {
  private static final int VALUES_PER_BUCKET = 4;

  private final int shift;
  private final MonotoneArray values;
  private final PackedArray buckets;

  public PredecessorArray(ByteSource source) {
    shift = source.readInt();
    values = new MonotoneArray(source);
    buckets = new PackedArray(source);
  }

  public static void write(ByteSink sink, int size, IntToLongFunction values) {
    long largest = size == 0 ? 0 : values.applyAsLong(size - 1);
    int shift = BitBuffer.widthOf(largest / (size / VALUES_PER_BUCKET + 1));
    int[] buckets = new int[(int) (largest >>> shift) + 2];
    for (int i = 0; i < size; i++) {
      buckets[(int) (values.applyAsLong(i) >>> shift) + 1]++;
    }
    for (int bucket = 1; bucket < buckets.length; bucket++) {
      buckets[bucket] += buckets[bucket - 1];
    }
    sink.writeLong(shift);
    MonotoneArray.write(sink, size, values);
    PackedArray.write(sink, buckets);
  }

  public int size() {
    return values.size();
  }

  public int getInt(int index) {
    return values.getInt(index);
  }

  /** Returns the last index whose value is at most the given one, which is not negative; or -1. */
  public int floorIndex(long value) {
    long bucket = value >>> shift;
    if (bucket >= buckets.size() - 1) {
      return size() - 1;
    }
    int low = buckets.getInt((int) bucket);
    int high = buckets.getInt((int) bucket + 1);
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (values.get(middle) <= value) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low - 1;
  }
}
