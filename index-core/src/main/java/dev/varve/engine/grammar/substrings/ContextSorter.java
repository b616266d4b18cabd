package dev.varve.engine.grammar.substrings;

import java.util.Arrays;
import java.util.List;
import java.util.concurrent.ThreadLocalRandom;
import java.util.stream.IntStream;

/**
 * Sorts a kernel's windows by context, and gives their bytes, each as often as its window occurs.
 * Windows with the same byte need no order among themselves, so most are never told apart. Forks
 * into the pool that it runs in.
 */
public final class ContextSorter {
  /** A pass holds a window for so many bytes of the kernel's room. Fewer would take more heap. */
  private static final int ROOM_PER_WINDOW = 16;

  private static final int LEAST_PASS_WINDOWS = 1 << 20;

  private static final int BUCKETS = 1 << 16;
  private static final int KEY_BYTES = 6;
  private static final int COUNT_BITS = 4;
  private static final int PLACE_SHIFT = Byte.SIZE * KEY_BYTES + COUNT_BITS;

  /** The place of a context that equals the pivot's, between those that part from it. */
  private static final int SAME = Kernel.MAX_REACH;

  private static final int CONTEXT_SHIFT = Kernel.SEGMENT_BITS + Runs.SYMBOL_BITS;

  private final Kernel kernel;

  /** Each is its context's position, above its segment, above its byte. */
  private final long[] windows;

  private final long[] keys;
  private final Runs runs = new Runs();

  private ContextSorter(Kernel kernel, long[] windows) {
    this.kernel = kernel;
    this.windows = windows;
    keys = new long[windows.length];
  }

  /** Whether no bucket, which is sorted whole, takes far more heap than a pass should. */
  public static boolean canSort(Kernel kernel) {
    return Arrays.stream(bucketSizes(kernel)).max().orElseThrow() <= 2L * passWindows(kernel);
  }

  private static int passWindows(Kernel kernel) {
    return Math.max(LEAST_PASS_WINDOWS, kernel.text.length / ROOM_PER_WINDOW);
  }

  private static int[] bucketSizes(Kernel kernel) {
    int[] sizes = new int[BUCKETS];
    kernel.forEachWindow((context, symbol, segment) -> sizes[bucket(kernel, context, segment)]++);
    return sizes;
  }

  static Runs transform(Kernel kernel) {
    int[] sizes = bucketSizes(kernel);
    int most = passWindows(kernel);
    Runs all = new Runs();
    for (int from = 0, to; from < BUCKETS; from = to) {
      long held = sizes[from];
      for (to = from + 1; to < BUCKETS && held + sizes[to] <= Math.max(held, most); to++) {
        held += sizes[to];
      }
      for (Runs sorted : sortBuckets(kernel, Arrays.copyOfRange(sizes, from, to), from)) {
        for (int run = 0; run < sorted.size(); run++) {
          all.extend(sorted.symbol(run), sorted.length(run));
        }
      }
    }
    return all;
  }

  /** The first two bytes of a context, padded with zeros. */
  private static int bucket(Kernel kernel, int context, int segment) {
    int missing = Math.max(0, 2 - kernel.contextLength(context, segment));
    return (int) (kernel.word(context) >>> 48) & (-1 << (Byte.SIZE * missing));
  }

  private static List<Runs> sortBuckets(Kernel kernel, int[] sizes, int first) {
    long[][] buckets = new long[sizes.length][];
    int[] filled = IntStream.range(0, sizes.length).filter(bucket -> sizes[bucket] > 0).toArray();
    for (int bucket : filled) {
      buckets[bucket] = new long[sizes[bucket]];
    }
    kernel.forEachWindow(
        (context, symbol, segment) -> {
          int bucket = bucket(kernel, context, segment) - first;
          if (Integer.compareUnsigned(bucket, sizes.length) < 0) {
            buckets[bucket][--sizes[bucket]] =
                (long) context << CONTEXT_SHIFT | (long) segment << Runs.SYMBOL_BITS | symbol;
          }
        });
    return IntStream.of(filled)
        .parallel()
        .mapToObj(
            bucket -> {
              ContextSorter sorter = new ContextSorter(kernel, buckets[bucket]);
              sorter.sortGroup(0, buckets[bucket].length, 0);
              return sorter.runs;
            })
        .toList();
  }

  /** Sorts windows whose contexts share their first {@code depth} bytes. */
  private void sortGroup(int from, int to, int depth) {
    if (emitIfAlike(from, to)) {
      return;
    }
    long pivot = windows[ThreadLocalRandom.current().nextInt(from, to)];
    int pivotStart = context(pivot) + depth;
    int pivotLength = kernel.contextLength(context(pivot), segment(pivot)) - depth;
    for (int i = from; i < to; i++) {
      int context = context(windows[i]);
      int length = kernel.contextLength(context, segment(windows[i])) - depth;
      keys[i] = key(context + depth, length, pivotStart, pivotLength);
    }
    sortByKey(from, to, depth);
  }

  /**
   * Where a context parts from the pivot's, then its next bytes and their number. Long contexts
   * that are nearly equal are thus read once, and not a key at a time.
   */
  private long key(int start, int length, int pivotStart, int pivotLength) {
    int common = Math.min(length, pivotLength);
    int shared = Long.numberOfLeadingZeros(kernel.word(start) ^ kernel.word(pivotStart)) >>> 3;
    if (shared == Long.BYTES) {
      shared =
          Arrays.mismatch(
              kernel.text, start, start + common, kernel.text, pivotStart, pivotStart + common);
    }
    shared = shared < 0 ? common : Math.min(shared, common);
    long next = kernel.word(start + shared);
    int order =
        shared == common
            ? length - pivotLength
            : (int) (next >>> 56) - (kernel.text[pivotStart + shared] & 0xFF);
    long place = order == 0 ? SAME : SAME + Integer.signum(order) * (SAME - shared);
    int count = Math.min(KEY_BYTES, length - shared);
    long bytes = (next >>> 16) & (-1L << (Byte.SIZE * (KEY_BYTES - count)));
    return place << PLACE_SHIFT | bytes << COUNT_BITS | count;
  }

  private void sortByKey(int start, int to, int depth) {
    for (int from = start; !emitIfAlike(from, to); ) {
      long pivot = keys[ThreadLocalRandom.current().nextInt(from, to)];
      int equalFrom = moveToFront(from, to, pivot);
      int equalTo = moveToFront(equalFrom, to, pivot + 1);
      sortByKey(from, equalFrom, depth);
      if ((pivot & ((1 << COUNT_BITS) - 1)) == KEY_BYTES) {
        int shared = SAME - Math.abs((int) (pivot >>> PLACE_SHIFT) - SAME);
        sortGroup(equalFrom, equalTo, depth + shared + KEY_BYTES);
      } else {
        emitEqualContexts(equalFrom, equalTo);
      }
      from = equalTo;
    }
  }

  /** Partitions without a branch on the keys, which no processor could predict. */
  private int moveToFront(int from, int to, long bound) {
    int front = from;
    for (int i = from; i < to; i++) {
      long key = keys[i];
      long window = windows[i];
      keys[i] = keys[front];
      windows[i] = windows[front];
      keys[front] = key;
      windows[front] = window;
      front += (int) ((key - bound) >>> 63);
    }
    return front;
  }

  private boolean emitIfAlike(int from, int to) {
    for (int i = from + 1; i < to; i++) {
      if (symbol(windows[i]) != symbol(windows[from])) {
        return false;
      }
    }
    if (from < to) {
      long total = 0;
      for (int i = from; i < to; i++) {
        total += kernel.weight(segment(windows[i]));
      }
      runs.extend(symbol(windows[from]), total);
    }
    return true;
  }

  /** Any order would do, so the byte that goes on the last run comes first. */
  private void emitEqualContexts(int from, int to) {
    int last = runs.last();
    for (int i = from; i < to; i++) {
      int symbol = symbol(windows[i]);
      keys[i] = (long) (symbol == last ? 0 : symbol + 1) << 32 | i;
    }
    Arrays.sort(keys, from, to);
    for (int i = from; i < to; i++) {
      long window = windows[(int) keys[i]];
      runs.extend(symbol(window), kernel.weight(segment(window)));
    }
  }

  private static int context(long window) {
    return (int) (window >>> CONTEXT_SHIFT);
  }

  private static int segment(long window) {
    return (int) (window >>> Runs.SYMBOL_BITS) & ((1 << Kernel.SEGMENT_BITS) - 1);
  }

  private static int symbol(long window) {
    return (int) window & Runs.SYMBOL_MASK;
  }
}
