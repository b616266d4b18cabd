package dev.varve.engine.grammar.sorted;

import java.util.concurrent.ForkJoinTask;
import java.util.concurrent.ThreadLocalRandom;

/** Sorts keys in place, and an item beside each. Forks into the pool that it runs in. */
final class KeySort {
  private static final int FORK_SIZE = 1 << 16;
  private static final int INSERTION_SIZE = 12;

  private KeySort() {}

  /** No key may be {@link Long#MAX_VALUE}. */
  static void sort(long[] keys, int[] items, int from, int to) {
    sort(keys, items, from, to, Long.MIN_VALUE);
  }

  /** No key is below {@code floor}, so a pivot that equals it shows a run that is done. */
  private static void sort(long[] keys, int[] items, int start, int end, long floor) {
    int from = start;
    long least = floor;
    while (end - from > INSERTION_SIZE) {
      long pivot = pivot(keys, from, end);
      if (pivot == least) {
        from = moveToFront(keys, items, from, end, pivot + 1);
        continue;
      }
      int middle = moveToFront(keys, items, from, end, pivot);
      if (Math.min(middle - from, end - middle) >= FORK_SIZE) {
        sortBoth(keys, items, from, middle, end, least, pivot);
        return;
      }
      sort(keys, items, from, middle, least);
      from = middle;
      least = pivot;
    }
    insertionSort(keys, items, from, end);
  }

  private static void sortBoth(
      long[] keys, int[] items, int from, int middle, int to, long floor, long pivot) {
    ForkJoinTask.invokeAll(
        ForkJoinTask.adapt(() -> sort(keys, items, from, middle, floor)),
        ForkJoinTask.adapt(() -> sort(keys, items, middle, to, pivot)));
  }

  private static long pivot(long[] keys, int from, int to) {
    int third = (to - from) / 3;
    int at = from + (int) (((ThreadLocalRandom.current().nextInt() & 0xFFFFFFFFL) * third) >>> 32);
    long first = keys[at];
    long second = keys[at + third];
    return Math.max(
        Math.min(first, second), Math.min(Math.max(first, second), keys[at + 2 * third]));
  }

  /** Partitions without a branch on the keys, which no processor could predict. */
  private static int moveToFront(long[] keys, int[] items, int from, int to, long bound) {
    int front = from;
    for (int i = from; i < to; i++) {
      long key = keys[i];
      int item = items[i];
      keys[i] = keys[front];
      items[i] = items[front];
      keys[front] = key;
      items[front] = item;
      long difference = key - bound;
      front += (int) ((difference ^ ((key ^ bound) & (difference ^ key))) >>> (Long.SIZE - 1));
    }
    return front;
  }

  private static void insertionSort(long[] keys, int[] items, int from, int to) {
    for (int i = from + 1; i < to; i++) {
      long key = keys[i];
      int item = items[i];
      int place = i;
      for (; place > from && keys[place - 1] > key; place--) {
        keys[place] = keys[place - 1];
        items[place] = items[place - 1];
      }
      keys[place] = key;
      items[place] = item;
    }
  }
}
