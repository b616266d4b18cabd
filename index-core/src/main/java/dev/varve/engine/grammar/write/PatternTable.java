package dev.varve.engine.grammar.write;

import static dev.varve.engine.grammar.write.CommonPatterns.prefix;

import dev.varve.grammar.Preload;

/**
 * Finds the longest of the {@link CommonPatterns} that a window starts with. A small Bloom filter
 * bounds its length, so most windows take one look-up in the table.
 */
final class PatternTable {
  private static final int LENGTH_BITS = 4;
  private static final int LENGTH_MASK = (1 << LENGTH_BITS) - 1;

  /** Open addressing, two words an entry: a node's bytes, then its number above its length. */
  private final long[] table;

  /** Two bits of one word for each node, and a word for every two to four nodes. */
  private final long[] filter;

  PatternTable(CommonPatterns patterns) {
    table = new long[Math.multiplyExact(6, patterns.size())];
    filter = new long[Math.max(1, Integer.highestOneBit(patterns.size()) / 2)];
    for (int node = 1; node < patterns.size(); node++) {
      long bytes = patterns.bytes.get(node);
      int length = patterns.lengths.get(node);
      int index = indexOf(bytes, length);
      table[index] = bytes;
      table[index + 1] = (long) node << LENGTH_BITS | length;
      long hash = hash(bytes, length);
      filter[filterIndex(hash)] |= 1L << (hash >>> 58) | 1L << (hash >>> 52);
    }
  }

  /**
   * Takes a batch, so that its cache misses overlap.
   *
   * @param lengths the windows' lengths, which are replaced by the nodes found
   */
  void findLongestPrefixes(long[] windows, int[] lengths, int count) {
    for (int i = 0; i < count; i++) {
      lengths[i] = Math.min(lengths[i], lengthBound(windows[i]));
    }
    long sum = 0;
    for (int i = 0; i < count; i++) {
      int home = home(prefix(windows[i], lengths[i]), lengths[i]);
      sum += table[home] + table[Math.min(home + 3, table.length - 1)];
    }
    Preload.keep(sum);
    for (int i = 0; i < count; i++) {
      int node = 0;
      for (int length = lengths[i]; node == 0 && length > 0; length--) {
        node = (int) (table[indexOf(prefix(windows[i], length), length) + 1] >>> LENGTH_BITS);
      }
      lengths[i] = node;
    }
  }

  /**
   * Every prefix of a node is a node, so the first that the filter lacks ends the search. The two
   * shortest are seldom lacking. Written out, this takes half the time of a loop.
   */
  private int lengthBound(long window) {
    int lacking =
        lacks(window, 3)
            | lacks(window, 4)
            | lacks(window, 5)
            | lacks(window, 6)
            | lacks(window, 7)
            | lacks(window, 8);
    return Integer.numberOfTrailingZeros(lacking | 1 << Long.BYTES);
  }

  /** Returns bit {@code length - 1} if a prefix is certainly no node, or else 0. */
  private int lacks(long window, int length) {
    long hash = hash(window & (-1L << (Long.SIZE - Byte.SIZE * length)), length);
    long word = filter[filterIndex(hash)];
    return (int) (~(word >>> (hash >>> 58) & word >>> (hash >>> 52)) & 1) << (length - 1);
  }

  private int filterIndex(long hash) {
    return (int) (hash >>> 28) & (filter.length - 1);
  }

  private int indexOf(long bytes, int length) {
    int index = home(bytes, length);
    while (table[index + 1] != 0
        && (table[index] != bytes || (table[index + 1] & LENGTH_MASK) != length)) {
      index = index + 2 == table.length ? 0 : index + 2;
    }
    return index;
  }

  private int home(long bytes, int length) {
    return (int) (((hash(bytes, length) >>> Integer.SIZE) * table.length) >>> Integer.SIZE) & ~1;
  }

  private static long hash(long bytes, int length) {
    return (bytes ^ (bytes >>> 37)) * (0x9E3779B97F4A7C15L + 2L * length * 0x632BE59BD9B4E019L);
  }
}
