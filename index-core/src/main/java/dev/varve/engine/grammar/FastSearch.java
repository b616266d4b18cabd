package dev.varve.engine.grammar;

import dev.varve.bits.ByteSource;
import dev.varve.engine.grammar.count.WeightSums;
import dev.varve.engine.grammar.grid.Grid;
import dev.varve.engine.grammar.grid.Rectangle;
import dev.varve.engine.grammar.ranges.CutFilter;
import dev.varve.engine.grammar.ranges.RangeReports;
import dev.varve.engine.grammar.ranges.RangeSums;
import dev.varve.engine.grammar.ranges.Strips;
import dev.varve.engine.grammar.substrings.SubstringCounts;
import dev.varve.grammar.ParsedPattern;
import dev.varve.store.section.SectionReader;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Searches a shard that is tuned for speed, by whichever of its structures is the quickest. */
final class FastSearch {
  /** Searching the grid at one cut takes about as long as this many bytes in a large trie. */
  private static final int BYTES_PER_CUT = 48;

  private final Function<ParsedPattern, int[]> allCuts;
  private final Grid grid;
  private final WeightSums scans;
  private final SubstringCounts substrings;
  private final RangeReports reports;
  private final RangeSums sums;
  private final @Nullable CutFilter filter;

  FastSearch(
      SectionReader shard, Grid grid, WeightSums scans, Function<ParsedPattern, int[]> allCuts) {
    this.allCuts = allCuts;
    this.grid = grid;
    this.scans = scans;
    substrings = new SubstringCounts(shard.section(SubstringCounts.SECTION));
    ByteSource ranges = shard.section(Strips.SECTION);
    Strips strips = new Strips(ranges, grid);
    reports = new RangeReports(strips, grid);
    sums = new RangeSums(ranges, strips, scans);
    filter = shard.has(CutFilter.SECTION) ? new CutFilter(shard.section(CutFilter.SECTION)) : null;
  }

  /** Each takes time in proportion to its points to scan. */
  List<Rectangle> rectangles(ParsedPattern pattern) {
    return reports.tighten(grid.search(pattern.bytes(), cuts(pattern)));
  }

  long count(ParsedPattern pattern) {
    byte[] bytes = pattern.bytes();
    if (bytes.length > substrings.reach()) {
      return grid.search(bytes, cuts(pattern)).stream().mapToLong(sums::count).sum();
    }
    if (filter != null && bytes.length >= 3 * BYTES_PER_CUT) {
      int[] cuts = cuts(pattern);
      if (cuts.length * BYTES_PER_CUT <= bytes.length) {
        List<Rectangle> areas = grid.search(bytes, cuts);
        if (areas.stream().mapToLong(grid::scanCost).sum() <= bytes.length) {
          return areas.stream().mapToLong(scans::scan).sum();
        }
      }
    }
    return substrings.count(bytes);
  }

  private int[] cuts(ParsedPattern pattern) {
    int[] cuts = allCuts.apply(pattern);
    return filter == null ? cuts : filter.keep(pattern.bytes(), cuts);
  }
}
