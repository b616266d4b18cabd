package dev.varve.engine.grammar.write;

import dev.varve.bits.PackedArray;
import dev.varve.engine.Tune;
import dev.varve.engine.grammar.count.ShortCounts;
import dev.varve.engine.grammar.count.WeightSums;
import dev.varve.engine.grammar.grid.Grid;
import dev.varve.engine.grammar.grid.Samples;
import dev.varve.engine.grammar.listing.DocumentRanges;
import dev.varve.engine.grammar.listing.GuaranteedListing;
import dev.varve.engine.grammar.rules.Spines;
import dev.varve.store.section.SectionWriter;
import java.util.concurrent.ForkJoinTask;

/** Which sections a shard of some {@link Tune} has, in what order, and what each may spend. */
record SectionPlan(Tune tune, Samples.Codec codec, String listing) {
  /** A rule takes about as many bits as this many points of the grid. */
  private static final int POINTS_PER_RULE = 2;

  private static final RangeChooser.Limits RANGES = new RangeChooser.Limits(8, 256, 24);
  private static final int SLOTS_PER_SHORT_COUNT = 14;

  int pointsPerRule() {
    return POINTS_PER_RULE;
  }

  /** Sections are written in order, while the pool works on later ones. */
  void write(SortedGrammar sorted, SectionWriter shard) {
    FlatGrammar grammar = sorted.grammar;
    ForkJoinTask<byte[]> ruleSamples = sample(sorted, sorted.rules());
    ForkJoinTask<byte[]> ranges =
        sorted.prepare(sink -> DocumentRanges.write(sink, RangeChooser.choose(grammar, RANGES)));
    long[] weights = sorted.weights();
    ForkJoinTask<byte[]> counts =
        sorted.prepare(
            sink -> ShortCountsWriter.write(sink, grammar, weights, SLOTS_PER_SHORT_COUNT));
    RulesWriter.write(grammar, weights, shard);
    shard.section(
        Spines.SECTION,
        sink -> {
          SpinesWriter.write(sink, grammar, true);
          SpinesWriter.write(sink, grammar, false);
        });
    shard.section(Grid.PLACEMENTS, sink -> PlacementsWriter.write(sink, grammar, tune));
    shard.section(DocumentRanges.SECTION, sink -> sink.writeBytes(ranges.join()));

    int[] rows = sorted.rows().items;
    ForkJoinTask<byte[]> rowSamples = sample(sorted, sorted.rows());
    ForkJoinTask<byte[]> sums =
        sorted.prepare(sink -> WeightSumsWriter.write(sink, grammar, weights, rows, sorted.uses()));
    shard.section(ShortCounts.SECTION, sink -> sink.writeBytes(counts.join()));
    shard.section(Grid.ROWS, sink -> PackedArray.write(sink, rows));
    shard.section(
        Grid.SAMPLES,
        sink -> {
          sink.writeBytes(ruleSamples.join());
          sink.writeBytes(rowSamples.join());
        });
    shard.section(Grid.COLUMNS, sink -> ColumnsWriter.write(sink, sorted.uses()));
    shard.section(WeightSums.SECTION, sink -> sink.writeBytes(sums.join()));
    if (listing.equals(GuaranteedListing.NAME)) {
      GuaranteedListingWriter.write(grammar, rows, sorted.uses(), shard);
    }
  }

  private ForkJoinTask<byte[]> sample(SortedGrammar sorted, SortedStrings axis) {
    return sorted.prepare(sink -> AxisWriter.write(sink, codec, axis.strings, axis.items));
  }
}
