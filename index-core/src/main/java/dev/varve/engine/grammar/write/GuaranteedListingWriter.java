package dev.varve.engine.grammar.write;

import static dev.varve.grammar.Grammar.FIRST_RULE;

import dev.varve.bits.BitBuffer;
import dev.varve.bits.ByteSink;
import dev.varve.bits.IntList;
import dev.varve.bits.LongList;
import dev.varve.bits.PackedArray;
import dev.varve.bits.WaveletMatrix;
import dev.varve.engine.grammar.grid.Columns;
import dev.varve.engine.grammar.listing.GuaranteedListing;
import dev.varve.engine.grammar.listing.LeftistLister;
import dev.varve.engine.grammar.listing.RangeLists;
import dev.varve.engine.grammar.sorted.FlatGrammar;
import dev.varve.engine.grammar.sorted.FlatUses;
import dev.varve.store.section.SectionWriter;
import java.util.Arrays;
import java.util.stream.IntStream;

/** Writes what {@link GuaranteedListing} reads. */
final class GuaranteedListingWriter {
  private final FlatGrammar grammar;
  private final int[] rows;
  private final FlatUses uses;
  private final int[] ruleOfRow;
  private final int[][] lists;

  private GuaranteedListingWriter(FlatGrammar grammar, int[] rows, FlatUses uses) {
    this.grammar = grammar;
    this.rows = rows;
    this.uses = uses;
    ruleOfRow = Arrays.stream(rows).map(grammar::ruleOf).toArray();
    lists = new int[grammar.symbolCount()][];
  }

  static void write(FlatGrammar grammar, int[] rows, FlatUses uses, SectionWriter shard) {
    GuaranteedListingWriter writer = new GuaranteedListingWriter(grammar, rows, uses);
    for (int i = grammar.bottomUp.length - 1; i >= 0; i--) {
      writer.gatherList(grammar.bottomUp[i]);
    }
    IntStream.range(0, FIRST_RULE).forEach(writer::gatherList);
    shard.section(GuaranteedListing.LISTS, sink -> RangeLists.write(sink, writer.lists));
    shard.section(GuaranteedListing.LEVELS, writer::writeLevels);
  }

  /** Unites the lists of a symbol's parents, which must be known. */
  private void gatherList(int symbol) {
    LongList ranges = new LongList();
    for (int use = uses.start(symbol); use < uses.start(symbol + 1); use++) {
      int value = uses.value(use);
      int[] bounds =
          switch (uses.kind(use)) {
            case Columns.ROW -> lists[ruleOfRow[value]];
            case Columns.LAST_CHILD -> lists[value];
            default -> new int[] {value, value + 1};
          };
      for (int i = 0; i < bounds.length; i += 2) {
        ranges.add((long) bounds[i] << 32 | bounds[i + 1]);
      }
    }
    long[] sorted = ranges.toArray();
    Arrays.sort(sorted);
    IntList united = new IntList();
    for (long range : sorted) {
      int last = united.size() - 1;
      if (last >= 0 && range >>> 32 <= united.get(last)) {
        united.set(last, Math.max(united.get(last), (int) range));
      } else {
        united.add((int) (range >>> 32));
        united.add((int) range);
      }
    }
    lists[symbol] = united.toArray();
  }

  private void writeLevels(ByteSink sink) {
    int[] lines = uses.stripLines(GuaranteedListing.STRIP_USES);
    int[] stripOfSymbol = FlatUses.stripOfSymbol(lines);
    int[] strips = Arrays.stream(rows).map(slot -> stripOfSymbol[grammar.symbolAt(slot)]).toArray();
    PackedArray.write(sink, lines);
    WaveletMatrix.write(sink, strips);

    int height = BitBuffer.widthOf(Arrays.stream(strips).max().orElse(0));
    int[] order = IntStream.range(0, rows.length).toArray();
    for (int levelsBelow = height; levelsBelow >= 0; levelsBelow--) {
      int[] level = levelsBelow == height ? order : zerosFirst(order, strips, levelsBelow);
      if (GuaranteedListing.hasLister(height - levelsBelow, height)) {
        LeftistLister.write(
            sink,
            level.length,
            grammar.roots.length,
            position -> lists[ruleOfRow[level[position]]]);
      }
      order = level;
    }
  }

  private static int[] zerosFirst(int[] order, int[] strips, int bit) {
    return IntStream.concat(
            Arrays.stream(order).filter(row -> (strips[row] >>> bit & 1) == 0),
            Arrays.stream(order).filter(row -> (strips[row] >>> bit & 1) == 1))
        .toArray();
  }
}
