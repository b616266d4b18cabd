package dev.varve.engine.grammar;

import dev.varve.bits.ByteSource;
import dev.varve.engine.grammar.count.WeightSums;
import dev.varve.engine.grammar.grid.Grid;
import dev.varve.engine.grammar.ranges.RangeReports;
import dev.varve.engine.grammar.ranges.RangeSums;
import dev.varve.engine.grammar.ranges.Strips;
import dev.varve.engine.grammar.substrings.SubstringCounts;
import dev.varve.store.section.SectionReader;
import org.jspecify.annotations.Nullable;

/** What a shard that is tuned for speed has beside the grid. */
record FastStructures(SubstringCounts substrings, RangeReports reports, RangeSums sums) {
  /** Null for another shard. */
  static @Nullable FastStructures open(SectionReader shard, Grid grid, WeightSums scans) {
    if (!shard.has(SubstringCounts.SECTION)) {
      return null;
    }
    ByteSource ranges = shard.section(Strips.SECTION);
    Strips strips = new Strips(ranges, grid);
    return new FastStructures(
        new SubstringCounts(shard.section(SubstringCounts.SECTION)),
        new RangeReports(strips, grid),
        new RangeSums(ranges, strips, scans));
  }
}
