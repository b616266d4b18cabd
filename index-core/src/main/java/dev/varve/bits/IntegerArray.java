package dev.varve.bits;

/** Non-negative integers that are read in place by index, however they are coded. */
public interface IntegerArray {
  int size();

  long get(int index);

  default int getInt(int index) {
    return (int) get(index);
  }

  /**
   * In a sorted range, returns the first index whose value is at least the given one, or its end.
   */
  default int lowerBound(int from, int to, long value) {
    int low = from;
    int high = to;
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (get(middle) < value) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }
}
