package dev.varve.engine.grammar.write;

import static dev.varve.engine.grammar.write.CommonPatterns.prefix;

import dev.varve.bits.ByteSink;
import dev.varve.bits.MonotoneArray;
import dev.varve.bits.PackedArray;
import java.util.List;

/** Counts the {@link CommonPatterns} exactly, in one pass over the {@link Windows}. */
final class ShortCountsWriter {
  private static final int LENGTH_BITS = 4;

  private final CommonPatterns patterns;
  private final long[] counts;

  /** Open addressing, two words an entry: a node's bytes, then its number above its length. */
  private final long[] table;

  /** Stores about one count for every {@code slotsPerCount} slots of the grammar. */
  static void write(ByteSink sink, FlatGrammar grammar, long[] weights, int slotsPerCount) {
    Windows windows = new Windows(grammar, weights);
    ShortCountsWriter writer =
        new ShortCountsWriter(new CommonPatterns(grammar, windows, slotsPerCount));
    writer.addUp(windows.visitAll(() -> writer.new Tally()));
    writer.writeTo(sink);
  }

  private ShortCountsWriter(CommonPatterns patterns) {
    this.patterns = patterns;
    counts = new long[patterns.size()];
    table = new long[8 * Integer.highestOneBit(patterns.size())];
    for (int node = 1; node < patterns.size(); node++) {
      int index = indexOf(patterns.bytes.get(node), patterns.lengths.get(node));
      table[index] = patterns.bytes.get(node);
      table[index + 1] = (long) node << LENGTH_BITS | patterns.lengths.get(node);
    }
  }

  /** Gives each window's positions to its longest prefix in the trie. */
  private final class Tally implements Windows.Visitor {
    final long[] positions = new long[patterns.size()];

    @Override
    public void visit(long window, int length, long count) {
      positions[longestPrefix(window, length)] += count;
    }
  }

  private int longestPrefix(long window, int length) {
    int longest = 0;
    // Most windows that have a long prefix in the trie are in it whole, so that is tried first.
    for (int found = 0, missing = length + 1, tried = length;
        missing - found > 1;
        tried = (found + missing) >>> 1) {
      int node = (int) (table[indexOf(prefix(window, tried), tried) + 1] >>> LENGTH_BITS);
      if (node == 0) {
        missing = tried;
      } else {
        found = tried;
        longest = node;
      }
    }
    return longest;
  }

  private int indexOf(long bytes, int length) {
    long hash = ((bytes ^ (bytes >>> 32)) + length) * 0x9E3779B97F4A7C15L;
    int index = (int) (hash >>> 33) & (table.length - 2);
    while (table[index + 1] != 0
        && (table[index] != bytes || table[index + 1] % (1 << LENGTH_BITS) != length)) {
      index = (index + 2) & (table.length - 1);
    }
    return index;
  }

  /** Leaves out the empty pattern, whose count would widen all others. */
  private void addUp(List<Tally> tallies) {
    for (int node = counts.length - 1; node > 0; node--) {
      for (Tally tally : tallies) {
        counts[node] += tally.positions[node];
      }
      for (int i = patterns.children.get(node); i < patterns.children.get(node + 1); i++) {
        counts[node] += counts[i];
      }
    }
  }

  private void writeTo(ByteSink sink) {
    MonotoneArray.write(sink, patterns.children.size(), patterns.children::get);
    PackedArray.write(
        sink,
        counts.length,
        node ->
            Long.rotateLeft(patterns.bytes.get(node), Byte.SIZE * patterns.lengths.get(node))
                & 0xFF);
    PackedArray.write(sink, counts);
  }
}
