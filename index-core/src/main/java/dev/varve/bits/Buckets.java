package dev.varve.bits;

import java.util.function.IntToLongFunction;

/**
 * Narrows a search among non-decreasing integers to the few that share a value's high bits.
 *
 * <p>Stored as a shift and a {@link PackedArray} whose cell b counts the values below {@code b <<
 * shift}; its last cell counts them all.
 */
public final class Buckets {
  private static final int VALUES_PER_BUCKET = 4;

  private final int shift;
  private final PackedArray counts;

  public Buckets(ByteSource source) {
    shift = source.readInt();
    counts = new PackedArray(source);
  }

  public static void write(ByteSink sink, int size, IntToLongFunction values) {
    long largest = size == 0 ? 0 : values.applyAsLong(size - 1);
    int shift = BitBuffer.widthOf(largest / (size / VALUES_PER_BUCKET + 1));
    int[] counts = new int[(int) (largest >>> shift) + 2];
    for (int i = 0; i < size; i++) {
      counts[(int) (values.applyAsLong(i) >>> shift) + 1]++;
    }
    for (int bucket = 1; bucket < counts.length; bucket++) {
      counts[bucket] += counts[bucket - 1];
    }
    sink.writeLong(shift);
    PackedArray.write(sink, counts);
  }

  /** An index before which all are smaller than the value, which must not be negative. */
  public int from(long value) {
    return counts.getInt((int) Math.min(value >>> shift, counts.size() - 1L));
  }

  /** An index from which on all are larger than the value. */
  public int to(long value) {
    return counts.getInt((int) Math.min((value >>> shift) + 1, counts.size() - 1L));
  }
}
