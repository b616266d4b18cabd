package dev.varve.build.assemble;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.varve.build.parts.Size;
import dev.varve.build.runtime.BuildException;
import dev.varve.build.runtime.Resources;
import dev.varve.engine.Tune;
import dev.varve.grammar.Fingerprints;
import org.junit.jupiter.api.Test;

class SizingTest {
  private static final long GB = 1L << 30;
  private static final Recipe RECIPE =
      Recipe.of(Recipe.AUTO, null, Tune.BALANCED, Fingerprints.DEFAULT);

  private static Size corpus(long textBytes, long grammarSize) {
    return new Size(50_000, textBytes, grammarSize, 5_000_000);
  }

  private static Sizing sizing(long driverHeap, long executorHeap) {
    return new Sizing(RECIPE, new Resources(driverHeap, 2), new Resources(executorHeap, 2));
  }

  @Test
  void aLargeRepositoryIsOneShardOnATwoGigabyteDriver() {
    Size corpus = corpus(1_800_000_000, 8_500_000);
    Sizing sizing = sizing(1_900_000_000, 1_900_000_000);
    assertThat(sizing.freshShards(corpus, Assembly.AUTO)).isOne();
    assertThat(sizing.placeSurvey(Assembly.AUTO, corpus)).isEqualTo(Assembly.DRIVER);
    assertThat(sizing.placeAssembly(Assembly.AUTO, corpus, 1)).isEqualTo(Assembly.DRIVER);
  }

  @Test
  void aGrammarTooLargeForTheDriverGoesToExecutorsInShardsThatFit() {
    Size corpus = corpus(GB, 30_000_000);
    Sizing sizing = sizing(GB, GB);
    int shards = sizing.freshShards(corpus, Assembly.AUTO);
    assertThat(sizing.shardBytes(corpus.times(1.0 / shards)))
        .isLessThan(sizing.executors().heapPerCore());
    assertThat(sizing.placeAssembly(Assembly.AUTO, corpus, shards)).isEqualTo(Assembly.EXECUTORS);
    assertThat(sizing(64 * GB, GB).placeAssembly(Assembly.AUTO, corpus, shards))
        .isEqualTo(Assembly.DRIVER);
  }

  @Test
  void millionsOfRevisionsStayOffTheDriver() {
    assertThat(sizing(GB, GB).placeSurvey(Assembly.AUTO, corpus(GB, 1000).times(40)))
        .isEqualTo(Assembly.EXECUTORS);
  }

  @Test
  void aSmallLayerIsOneShardAndALargeOneIsCutLikeTheFirst() {
    Size whole = corpus(100 * GB, 640_000_000);
    Sizing sizing = sizing(64 * GB, 64 * GB);
    assertThat(sizing.layerShards(whole.times(0.001), whole, 64, Assembly.AUTO)).isOne();
    assertThat(sizing.layerShards(whole.times(0.25), whole, 64, Assembly.AUTO)).isEqualTo(16);
  }

  @Test
  void aDocumentThatCannotFitIsRefusedByName() {
    Sizing sizing = sizing(GB / 4, GB / 4);
    assertThatThrownBy(
            () ->
                sizing.refuseIfHopeless(
                    corpus(GB, 20_000_000), sizing.driver(), () -> "chr1 in genome.fa"))
        .isInstanceOf(BuildException.class)
        .hasMessageContainingAll("needs about", "chr1 in genome.fa");
  }
}
