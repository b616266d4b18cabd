package dev.varve.engine.grammar;

import static dev.varve.grammar.Grammar.FIRST_RULE;

import dev.varve.bits.PackedArray;
import dev.varve.grammar.Corpus;
import dev.varve.store.SectionWriter;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.ForkJoinTask;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Assembles a shard's rules and grid from any run-length grammar, without expanding the text. */
public final class GrammarIndexWriter {
  private GrammarIndexWriter() {}

  public static void write(
      Corpus corpus, Samples.Codec samples, String listing, int threads, SectionWriter shard) {
    ForkJoinPool pool = new ForkJoinPool(threads);
    try {
      FlatGrammar grammar = numberByReversedExpansion(Inliner.flatten(corpus), pool);
      ForkJoinTask<int[] @Nullable []> ranges = pool.submit(() -> RangeChooser.choose(grammar));
      ForkJoinTask<int[]> sorting = pool.submit(() -> sortRows(grammar));
      long[] weights = grammar.weights();
      Rules.write(grammar, weights, shard);
      shard.section(
          GrammarIndex.SPINES,
          sink -> {
            Spines.write(sink, grammar, true);
            Spines.write(sink, grammar, false);
          });
      shard.section(GrammarIndex.RANGES, sink -> DocumentRanges.write(sink, ranges.join()));

      int[] rows = sorting.join();
      ForkJoinTask<FlatUses> uses = pool.submit(() -> new FlatUses(grammar, rows));
      shard.section(Grid.ROWS, sink -> PackedArray.write(sink, rows));
      shard.section(
          Grid.SAMPLES,
          sink -> {
            int rules = grammar.symbolCount() - FIRST_RULE;
            Axis.write(
                sink, samples, FlatStrings.reversedRules(grammar), rules, i -> FIRST_RULE + i);
            Axis.write(sink, samples, FlatStrings.rows(grammar), rows.length, row -> rows[row]);
          });
      shard.section(Grid.COLUMNS, sink -> Columns.write(sink, uses.join()));
      shard.section(
          GrammarIndex.SUMS, sink -> WeightSums.write(sink, grammar, weights, rows, uses.join()));
      if (listing.equals(GrammarEngine.GUARANTEED)) {
        GuaranteedListingWriter.write(grammar, rows, uses.join(), shard);
      }
    } finally {
      pool.shutdownNow();
    }
  }

  /** No two rules of a locally consistent grammar expand alike, so their old numbers never show. */
  private static FlatGrammar numberByReversedExpansion(FlatGrammar grammar, ForkJoinPool pool) {
    int[] rules = grammar.bottomUp.clone();
    pool.submit(() -> StringSorter.sort(FlatStrings.reversedRules(grammar), rules, rule -> rule))
        .join();
    return grammar.renumbered(rules);
  }

  /** Equal rows go by their symbol, which shortens the gaps in its column. */
  private static int[] sortRows(FlatGrammar grammar) {
    int[] rows = new int[(int) points(grammar).count()];
    int[] size = {0};
    points(grammar).forEach(slot -> rows[size[0]++] = slot);
    StringSorter.sort(
        FlatStrings.rows(grammar), rows, slot -> (long) grammar.symbolAt(slot) << 32 | slot);
    return rows;
  }

  private static IntStream points(FlatGrammar grammar) {
    return IntStream.range(0, grammar.cells.length).filter(grammar::isPoint);
  }
}
