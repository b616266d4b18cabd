package dev.varve.bits;

import java.util.function.IntToLongFunction;

/**
 * Non-decreasing integers with a quick search for the last one not above a value. Larger and faster
 * than {@link EliasFano}. Stored as a {@link MonotoneArray} and its {@link Buckets}.
 */
public final class PredecessorArray {
  private final MonotoneArray values;
  private final Buckets buckets;

  public PredecessorArray(ByteSource source) {
    values = new MonotoneArray(source);
    buckets = new Buckets(source);
  }

  public static void write(ByteSink sink, int size, IntToLongFunction values) {
    MonotoneArray.write(sink, size, values);
    Buckets.write(sink, size, values);
  }

  public int size() {
    return values.size();
  }

  public int getInt(int index) {
    return values.getInt(index);
  }

  /** Returns the last index whose value is at most the given one, which is not negative; or -1. */
  public int floorIndex(long value) {
    int low = buckets.from(value);
    int high = buckets.to(value);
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
