package dev.varve.engine.grammar.write;

import dev.varve.engine.Tune;
import dev.varve.engine.grammar.grid.Samples;
import dev.varve.engine.grammar.sorted.SortedGrammar;
import dev.varve.grammar.Corpus;
import dev.varve.store.section.SectionWriter;
import java.util.concurrent.ForkJoinPool;

/** Assembles a shard's rules and grid from any run-length grammar, without expanding the text. */
public final class GrammarIndexWriter {
  private GrammarIndexWriter() {}

  public static void write(
      Corpus corpus,
      Samples.Codec samples,
      String listing,
      Tune tune,
      int threads,
      SectionWriter shard) {
    SectionPlan plan = new SectionPlan(tune, samples, listing);
    ForkJoinPool pool = new ForkJoinPool(threads);
    try {
      plan.write(SortedGrammar.of(corpus, pool), shard);
    } finally {
      pool.shutdownNow();
    }
  }
}
