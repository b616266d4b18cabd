package dev.varve.engine.grammar.write;

import dev.varve.engine.grammar.ranges.CutFilter;
import dev.varve.engine.grammar.ranges.Strips;
import dev.varve.engine.grammar.rules.PlainRules;
import dev.varve.engine.grammar.sorted.FlatGrammar;
import dev.varve.engine.grammar.sorted.SortedGrammar;
import dev.varve.engine.grammar.substrings.Kernel;
import dev.varve.engine.grammar.substrings.SubstringCounts;
import dev.varve.engine.grammar.substrings.SubstringCountsWriter;
import dev.varve.store.section.SectionWriter;

/** Writes the sections by which {@code --tune fast} counts. */
public final class FastSections {
  /** Sorting holds a share of the windows, at two words each. */
  private static final int HEAP_BYTES_PER_KERNEL_BYTE = 3;

  /** For the runs, at about one a child, while they are cut into rows. */
  private static final int HEAP_BYTES_PER_CHILD = 80;

  /** A smaller grid stays in the processor's cache, where a search in vain costs little. */
  private static final int LEAST_LARGE_SLOTS = 1 << 20;

  private FastSections() {}

  /** An upper estimate of the heap that they add to a build. */
  public static long heapBytes(long textBytes, long grammarSize) {
    return HEAP_BYTES_PER_KERNEL_BYTE * KernelBuilder.room(textBytes, grammarSize)
        + HEAP_BYTES_PER_CHILD * grammarSize;
  }

  /** Whether it pays to spend space on sparing a search cache misses. */
  static boolean isLarge(FlatGrammar grammar) {
    return grammar.cells.length >= LEAST_LARGE_SLOTS;
  }

  static void write(SortedGrammar sorted, SectionWriter shard) {
    int reach = writeSubstringCounts(sorted, shard);
    shard.section(Strips.SECTION, sink -> RangesWriter.write(sink, sorted, reach));
    shard.section(
        PlainRules.SECTION, sink -> PlainRulesWriter.write(sink, sorted.grammar, sorted.weights()));
    if (isLarge(sorted.grammar)) {
      shard.section(CutFilter.SECTION, sink -> CutFilterWriter.write(sink, sorted));
    }
  }

  /** Returns their reach. */
  private static int writeSubstringCounts(SortedGrammar sorted, SectionWriter shard) {
    Kernel kernel = KernelBuilder.build(sorted.grammar, sorted.weights());
    SubstringCountsWriter counts =
        sorted.pool.submit(() -> new SubstringCountsWriter(kernel)).join();
    shard.section(SubstringCounts.SECTION, counts::write);
    return counts.reach();
  }
}
