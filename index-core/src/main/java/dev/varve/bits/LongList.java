package dev.varve.bits;

import java.util.Arrays;

/** A growing array of {@code long}, which also serves as a stack. */
public final class LongList {
  private long[] values = new long[8];
  private int size;

  public int size() {
    return size;
  }

  public boolean isEmpty() {
    return size == 0;
  }

  public long get(int index) {
    return values[index];
  }

  public void set(int index, long value) {
    values[index] = value;
  }

  public void add(long value) {
    if (size == values.length) {
      values = Arrays.copyOf(values, Capacity.above(size));
    }
    values[size++] = value;
  }

  public long removeLast() {
    return values[--size];
  }

  public void clear() {
    size = 0;
  }

  public long[] toArray() {
    return Arrays.copyOf(values, size);
  }
}
