package dev.varve.engine.grammar.sorted;

import static dev.varve.engine.grammar.sorted.FlatStrings.KEY_BYTES;

import dev.varve.engine.grammar.grid.Partings;
import dev.varve.grammar.Preload;
import java.util.concurrent.ForkJoinTask;
import java.util.concurrent.ThreadLocalRandom;
import java.util.function.IntToLongFunction;

/**
 * Sorts the items of an axis without the text, and finds their {@link Partings} on the way. A group
 * is sorted by keys, and each run of equal keys is then a group. The first keys are the strings'
 * bytes; later ones are their {@link Divergence} from one of them. Forks into the pool that it runs
 * in.
 */
final class StringSorter {
  private static final int FORK_SIZE = 1 << 13;
  private static final int KEYED_GROUP_SIZE = 4;

  /** The depth of a group whose keys are divergences. */
  private static final int DEEP = FlatStrings.KEYED_BYTES;

  // In place of a parting: the string equals the one before, or is in one group with it.
  private static final char EQUAL = Partings.LAST_BIT + 1;
  private static final char OPEN = Partings.LAST_BIT + 2;

  final FlatStrings strings;
  final int[] items;

  private final long[] keys;
  private final char[] partings;

  private StringSorter(FlatStrings strings, int[] items) {
    this.strings = strings;
    this.items = items;
    keys = new long[items.length];
    partings = new char[items.length];
  }

  /** Sorts in place, but leaves equal strings in any order until {@link #breakTies}. */
  static StringSorter sort(FlatStrings strings, int[] items) {
    StringSorter sorter = new StringSorter(strings, items);
    sorter.new Worker().sortGroup(0, items.length, 0, false);
    return sorter;
  }

  /**
   * Orders equal strings, and returns the partings.
   *
   * @param tieBreak must tell equal strings' items apart
   */
  char[] breakTies(IntToLongFunction tieBreak) {
    for (int i = 0; i < items.length; i++) {
      keys[i] = tieBreak.applyAsLong(items[i]);
    }
    for (int from = 0, to; from < items.length; from = to) {
      for (to = from + 1; to < items.length && partings[to] == EQUAL; to++) {
        partings[to] = Partings.LAST_BIT;
      }
      if (to - from > 1) {
        KeySort.sort(keys, items, from, to);
      }
    }
    return partings;
  }

  private final class Worker {
    private final FlatStrings.Cursor first = strings.new Cursor();
    private final FlatStrings.Cursor second = strings.new Cursor();
    private final int[] batch = new int[Preload.BATCH];

    /**
     * Sorts items whose strings agree in their first {@code depth} bytes, and go on.
     *
     * @param loaded whether the strings' first symbols are in the cache
     */
    void sortGroup(int from, int to, int depth, boolean loaded) {
      if (to - from < 2) {
        return;
      }
      boolean deep = depth >= DEEP || to - from < KEYED_GROUP_SIZE;
      int pivot = deep ? items[ThreadLocalRandom.current().nextInt(from, to)] : 0;
      for (int start = from, end; start < to; start = end) {
        end = start + Math.min(to - start, Preload.BATCH);
        if (!loaded) {
          System.arraycopy(items, start, batch, 0, end - start);
          strings.preload(batch, end - start);
        }
        if (deep) {
          readDivergences(start, end, pivot);
        } else {
          readKeys(start, end, depth);
        }
      }
      KeySort.sort(keys, items, from, to);
      if (deep ? partByDivergences(from, to) : partByKeys(from, to, depth)) {
        sortGroups(from, to, deep ? DEEP : depth + KEY_BYTES, to - from <= Preload.BATCH);
      }
    }

    private void readKeys(int from, int to, int depth) {
      for (int i = from; i < to; i++) {
        keys[i] = strings.key(items[i], depth) + Long.MIN_VALUE;
      }
    }

    private void readDivergences(int from, int to, int pivot) {
      for (int i = from; i < to; i++) {
        keys[i] =
            items[i] == pivot ? Divergence.NONE : strings.diverge(items[i], first, pivot, second);
      }
    }

    /** Returns whether a group is left open. */
    private boolean partByKeys(int from, int to, int depth) {
      boolean open = false;
      for (int i = from + 1; i < to; i++) {
        // The earlier string is the one that may have ended.
        int length = (int) keys[i - 1] & 0xFF;
        int sameBits = Long.numberOfLeadingZeros(keys[i - 1] ^ keys[i]);
        if (sameBits == Long.SIZE) {
          open |= length > KEY_BYTES;
          partings[i] = length > KEY_BYTES ? OPEN : EQUAL;
        } else {
          int bit = Math.min(sameBits + sameBits / Byte.SIZE + 1, length * Partings.BITS_PER_BYTE);
          partings[i] = (char) (depth * Partings.BITS_PER_BYTE + bit);
        }
      }
      return open;
    }

    private boolean partByDivergences(int from, int to) {
      boolean open = false;
      for (int i = from + 1; i < to; i++) {
        if (keys[i - 1] != keys[i]) {
          partings[i] = (char) Divergence.parting(keys[i - 1], keys[i]);
        } else if (Divergence.settles(keys[i])) {
          partings[i] = EQUAL;
        } else {
          partings[i] = OPEN;
          open = true;
        }
      }
      return open;
    }

    /** Sorts the open groups of a range that cuts none of them. */
    private void sortGroups(int from, int to, int depth, boolean loaded) {
      int middle = to - from < FORK_SIZE ? to : endOfGroup((from + to) >>> 1, to);
      if (middle < to) {
        ForkJoinTask.invokeAll(
            ForkJoinTask.adapt(() -> sortGroups(from, middle, depth, false)),
            ForkJoinTask.adapt(() -> new Worker().sortGroups(middle, to, depth, false)));
        return;
      }
      int loadedTo = loaded ? to : from;
      for (int start = from, end; start < to; start = end) {
        end = endOfGroup(start, to);
        if (end - start > 1) {
          if (end > loadedTo && end - start <= Preload.BATCH) {
            loadedTo = preloadGroups(start, to);
          }
          sortGroup(start, end, depth, end <= loadedTo);
        }
      }
    }

    private int endOfGroup(int member, int to) {
      int end = member + 1;
      while (end < to && partings[end] == OPEN) {
        end++;
      }
      return end;
    }

    /** Loads a batch of the items in open groups, and returns where it stopped. */
    private int preloadGroups(int from, int to) {
      int size = 0;
      int i = from;
      for (; i < to && size < batch.length; i++) {
        batch[size] = items[i];
        size += partings[i] == OPEN || (i + 1 < to && partings[i + 1] == OPEN) ? 1 : 0;
      }
      strings.preload(batch, size);
      return i;
    }
  }
}
