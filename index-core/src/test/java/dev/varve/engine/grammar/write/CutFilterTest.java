package dev.varve.engine.grammar.write;

import static dev.varve.engine.EngineConformance.assertMatches;
import static org.assertj.core.api.Assertions.assertThat;

import dev.varve.engine.Engine;
import dev.varve.engine.TextIndex;
import dev.varve.engine.Tune;
import dev.varve.engine.grammar.GrammarEngine;
import dev.varve.engine.grammar.grid.KeySamples;
import dev.varve.engine.grammar.ranges.CutFilter;
import dev.varve.engine.grammar.sorted.SortedGrammar;
import dev.varve.grammar.Corpus;
import dev.varve.grammar.Fingerprints;
import dev.varve.grammar.ParsedPattern;
import dev.varve.testing.Corpora;
import dev.varve.testing.MemorySections;
import dev.varve.testing.Scan;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.concurrent.ForkJoinPool;
import org.junit.jupiter.api.Test;

/** Only a large shard gets the filter by itself, so these add it to small ones. */
class CutFilterTest {
  private static final Engine FAST = new GrammarEngine().tuned(Tune.FAST);

  @Test
  void aFilteredShardMatchesAScan() {
    Corpora.all(1)
        .forEach(
            (name, documents) -> {
              TextIndex index = FAST.open(filtered(documents));
              for (byte[] pattern : Corpora.patterns(documents, new Random(2), 60)) {
                assertMatches(index.find(parsed(pattern)), Scan.hits(documents, pattern));
              }
            });
  }

  @Test
  void mostCutsOfALongPatternAreRuledOut() {
    Random random = new Random(3);
    List<byte[]> documents = Corpora.sourceVersions(random, 60, 400);
    MemorySections shard = filtered(documents);
    TextIndex index = FAST.open(shard);
    CutFilter filter = new CutFilter(shard.section(CutFilter.SECTION));
    int cuts = 0;
    int kept = 0;
    for (int length = 100; length < 400; length++) {
      byte[] text = documents.get(random.nextInt(documents.size()));
      int from = random.nextInt(text.length - length);
      byte[] pattern = Arrays.copyOfRange(text, from, from + length);
      cuts += parsed(pattern).cuts().length;
      kept += filter.keep(pattern, parsed(pattern).cuts()).length;

      assertThat(index.find(parsed(pattern)).count())
          .isEqualTo(Scan.hits(documents, pattern).size());
    }
    assertThat(kept).isLessThan(cuts / 2);
  }

  private static ParsedPattern parsed(byte[] pattern) {
    return new ParsedPattern(pattern, Fingerprints.DEFAULT);
  }

  private static MemorySections filtered(List<byte[]> documents) {
    Corpus corpus = Corpus.parse(documents, Fingerprints.DEFAULT);
    SectionPlan plan = new SectionPlan(Tune.FAST, KeySamples.CODEC, "ranges");
    SortedGrammar sorted = SortedGrammar.of(corpus, ForkJoinPool.commonPool());
    MemorySections shard = new MemorySections();
    plan.write(sorted, shard);
    shard.section(CutFilter.SECTION, sink -> CutFilterWriter.write(sink, sorted));
    return shard;
  }
}
