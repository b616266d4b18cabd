package dev.varve.engine.grammar.write;

import dev.varve.bits.ByteSink;
import dev.varve.bits.PackedArray;
import dev.varve.bits.PairedArray;
import dev.varve.engine.Tune;
import dev.varve.engine.grammar.count.ShortCounts;
import dev.varve.engine.grammar.count.WeightSums;
import dev.varve.engine.grammar.grid.Grid;
import dev.varve.engine.grammar.grid.Samples;
import dev.varve.engine.grammar.listing.DocumentRanges;
import dev.varve.engine.grammar.listing.GuaranteedListing;
import dev.varve.engine.grammar.rules.Layout;
import dev.varve.engine.grammar.rules.Spines;
import dev.varve.engine.grammar.sorted.FlatGrammar;
import dev.varve.engine.grammar.sorted.SortedGrammar;
import dev.varve.engine.grammar.sorted.SortedStrings;
import dev.varve.store.section.SectionWriter;
import java.util.concurrent.ForkJoinTask;

/** Which sections a shard of some {@link Tune} has, in what order, and what each may spend. */
record SectionPlan(Tune tune, Samples.Codec codec, String listing) {
  private static final int SLOTS_PER_SHORT_COUNT = 14;

  /** Few enough to cost nothing, which still spares the widest rectangles. */
  private static final int SLOTS_PER_SCARCE_COUNT = 400;

  /** The table of sums has a cell for this many points, or for fewer if strips get tall. */
  private static final int POINTS_PER_CELL = 32;

  private static final int TALL_STRIP_ROWS = 7000;

  private boolean isSmall() {
    return tune == Tune.SMALL;
  }

  private Layout layout(FlatGrammar grammar) {
    return switch (tune) {
      case SMALL -> Layout.COMPACT;
      case BALANCED -> Layout.WIDE;
      case FAST -> FastSections.isLarge(grammar) ? Layout.HALVING : Layout.THIN_HALVING;
    };
  }

  /** Sections are written in order, while the pool works on later ones. */
  void write(SortedGrammar sorted, SectionWriter shard) {
    FlatGrammar grammar = sorted.grammar;
    ForkJoinTask<byte[]> ruleSamples = sample(sorted, sorted.rules());
    ForkJoinTask<byte[]> ranges = sorted.prepare(sink -> writeRanges(sink, grammar));
    long[] weights = sorted.weights();
    int slotsPerCount = isSmall() ? SLOTS_PER_SCARCE_COUNT : SLOTS_PER_SHORT_COUNT;
    ForkJoinTask<byte[]> counts =
        tune == Tune.FAST
            ? null
            : sorted.prepare(
                sink -> ShortCountsWriter.write(sink, grammar, weights, slotsPerCount));
    layout(grammar).writeTo(shard);
    RulesWriter.write(grammar, weights, layout(grammar), shard);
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
        sorted.prepare(
            sink ->
                WeightSumsWriter.write(
                    sink, grammar, weights, rows, sorted.uses(), stripRows(rows.length)));
    shard.section(Grid.ROWS, sink -> writeRows(sink, rows));
    shard.section(
        Grid.SAMPLES,
        sink -> {
          sink.writeBytes(ruleSamples.join());
          sink.writeBytes(rowSamples.join());
        });
    shard.section(Grid.COLUMNS, sink -> ColumnsWriter.write(sink, sorted.uses(), layout(grammar)));
    shard.section(WeightSums.SECTION, sink -> sink.writeBytes(sums.join()));
    LightWeightsWriter light = new LightWeightsWriter(grammar, weights);
    if (light.pays(rows)) {
      shard.section(WeightSums.LIGHT_WEIGHTS, sink -> light.write(sink, rows));
    }
    if (counts != null) {
      shard.section(ShortCounts.SECTION, sink -> sink.writeBytes(counts.join()));
    } else {
      FastSections.write(sorted, shard);
    }
    if (listing.equals(GuaranteedListing.NAME)) {
      GuaranteedListingWriter.write(grammar, rows, sorted.uses(), shard);
    }
  }

  private void writeRanges(ByteSink sink, FlatGrammar grammar) {
    DocumentRanges.write(
        sink, isSmall() ? new int[grammar.symbolCount()][] : RangeChooser.choose(grammar));
  }

  private void writeRows(ByteSink sink, int[] rows) {
    if (isSmall()) {
      PairedArray.write(sink, rows.length, row -> rows[row]);
    } else {
      PackedArray.write(sink, rows);
    }
  }

  private int stripRows(int rows) {
    int coarse = (int) Math.sqrt((double) rows * POINTS_PER_CELL) + 1;
    int fine = Math.max(Math.min(coarse, TALL_STRIP_ROWS), coarse / 2);
    return isSmall() ? 2 * fine : fine;
  }

  private ForkJoinTask<byte[]> sample(SortedGrammar sorted, SortedStrings axis) {
    return sorted.prepare(sink -> AxisWriter.write(sink, codec, layout(sorted.grammar), axis));
  }
}
