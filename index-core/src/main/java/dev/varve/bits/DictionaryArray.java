package dev.varve.bits;

import java.util.Arrays;

/**
 * Non-negative integers that are mostly small. A value below a threshold stands for itself; a
 * larger one is the threshold plus its index among the distinct large values.
 */
public final class DictionaryArray implements IntegerArray {
  private final long threshold;
  private final PackedArray codes;
  private final PackedArray largeValues;

  public DictionaryArray(ByteSource source) {
    threshold = source.readLong();
    codes = new PackedArray(source);
    largeValues = new PackedArray(source);
  }

  /** Writes the values with the narrowest codes that can tell them apart. */
  public static void write(ByteSink sink, long[] values) {
    long[] distinct = distinct(values);
    int width = BitBuffer.widthOf(distinct.length);
    // Raising the threshold by one costs a code and frees at most one, so halving finds the limit.
    long low = 0;
    long high = 1L << width;
    while (low < high) {
      long middle = (low + high + 1) >>> 1;
      if (middle + distinct.length - lowerBound(distinct, middle) <= 1L << width) {
        low = middle;
      } else {
        high = middle - 1;
      }
    }
    long threshold = low;
    long[] large = Arrays.copyOfRange(distinct, lowerBound(distinct, threshold), distinct.length);
    sink.writeLong(threshold);
    PackedArray.write(
        sink,
        values.length,
        i -> values[i] < threshold ? values[i] : threshold + lowerBound(large, values[i]));
    PackedArray.write(sink, large);
  }

  private static long[] distinct(long[] values) {
    boolean[] smallSeen = new boolean[1 << 12];
    LongList candidates = new LongList();
    for (long value : values) {
      if (value >= smallSeen.length) {
        candidates.add(value);
      } else if (!smallSeen[(int) value]) {
        smallSeen[(int) value] = true;
        candidates.add(value);
      }
    }
    long[] sorted = candidates.toArray();
    Arrays.sort(sorted);
    int size = 0;
    for (long value : sorted) {
      if (size == 0 || sorted[size - 1] != value) {
        sorted[size++] = value;
      }
    }
    return Arrays.copyOf(sorted, size);
  }

  private static int lowerBound(long[] distinct, long value) {
    int found = Arrays.binarySearch(distinct, value);
    return found < 0 ? ~found : found;
  }

  @Override
  public int size() {
    return codes.size();
  }

  @Override
  public long get(int index) {
    long code = codes.get(index);
    return code < threshold ? code : largeValues.get((int) (code - threshold));
  }
}
