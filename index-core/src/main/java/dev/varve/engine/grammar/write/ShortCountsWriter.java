package dev.varve.engine.grammar.write;

import dev.varve.bits.ByteSink;
import dev.varve.bits.MonotoneArray;
import dev.varve.bits.PackedArray;
import dev.varve.engine.grammar.sorted.FlatGrammar;
import dev.varve.grammar.Preload;
import java.util.List;

/** Counts the {@link CommonPatterns} exactly, in one pass over the {@link Windows}. */
final class ShortCountsWriter {
  private final CommonPatterns patterns;
  private final long[] counts;
  private final PatternTable table;

  /** Stores about one count for every {@code slotsPerCount} slots of the grammar. */
  static void write(ByteSink sink, FlatGrammar grammar, long[] weights, int slotsPerCount) {
    Windows windows = new Windows(grammar, weights);
    ShortCountsWriter writer =
        new ShortCountsWriter(new CommonPatterns(grammar, windows, slotsPerCount));
    writer.addUp(windows.visit(1, () -> writer.new Tally()));
    writer.writeTo(sink);
  }

  private ShortCountsWriter(CommonPatterns patterns) {
    this.patterns = patterns;
    counts = new long[patterns.size()];
    table = new PatternTable(patterns);
  }

  /** Gives each window's positions to its longest prefix in the trie. */
  private final class Tally implements Windows.Visitor {
    final long[] positions = new long[patterns.size()];

    private final long[] windows = new long[Preload.BATCH];
    private final int[] lengthsThenNodes = new int[Preload.BATCH];
    private final long[] weights = new long[Preload.BATCH];
    private int size;

    @Override
    public void visit(long window, int length, long count) {
      windows[size] = window;
      lengthsThenNodes[size] = length;
      weights[size] = count;
      if (++size == Preload.BATCH) {
        flush();
      }
    }

    void flush() {
      table.findLongestPrefixes(windows, lengthsThenNodes, size);
      for (int i = 0; i < size; i++) {
        positions[lengthsThenNodes[i]] += weights[i];
      }
      size = 0;
    }
  }

  /** Leaves out the empty pattern, whose count would widen all others. */
  private void addUp(List<Tally> tallies) {
    tallies.forEach(Tally::flush);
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
