package dev.varve.build;

import static org.assertj.core.api.Assertions.assertThat;

import dev.varve.build.MemoryInput.Text;
import dev.varve.build.assemble.Assembly;
import dev.varve.build.runtime.Cluster;
import dev.varve.build.runtime.Progress;
import dev.varve.grammar.Fingerprints;
import dev.varve.search.Document;
import dev.varve.search.Filter;
import dev.varve.search.Query;
import dev.varve.search.VarveIndex;
import dev.varve.store.GarbageCollector;
import dev.varve.store.IndexStore;
import dev.varve.store.Manifest;
import dev.varve.store.StoredFile;
import dev.varve.testing.Corpora;
import dev.varve.testing.Scan;
import dev.varve.testing.SharedSpark;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;

/** Runs builds on the shared Spark, and checks what they leave. */
public final class Builds {
  private Builds() {}

  public static BuildOutcome build(Path index, BuildInput input, Integer shards) {
    return build(index, input, shards, Assembly.AUTO);
  }

  static BuildOutcome build(Path index, BuildInput input, Integer shards, Assembly assembly) {
    return build(
        input,
        new BuildOptions(index.toString(), shards, null, null, assembly, Fingerprints.DEFAULT));
  }

  static BuildOutcome build(BuildInput input, BuildOptions options) {
    try (Progress progress = Progress.silent()) {
      return IndexBuild.run(Cluster.of(SharedSpark.context()), progress, input, options);
    }
  }

  /** Builds with {@code --compact} or {@code --mend}. */
  static BuildOutcome build(Path index, BuildInput input, boolean compact, boolean mend) {
    return build(
        input,
        new BuildOptions(
            index.toString(),
            null,
            null,
            null,
            null,
            Assembly.AUTO,
            Fingerprints.DEFAULT,
            compact,
            mend));
  }

  static GarbageCollector.Result collect(Path index) {
    try (IndexStore store = IndexStore.open(index.toString(), Map.of())) {
      return GarbageCollector.collect(store, 1, false);
    }
  }

  static List<Manifest.Layer> layers(BuildOutcome outcome) {
    return outcome.manifest().layout().layers();
  }

  /** Files are named by their content, so equal names mean equal bytes. */
  static List<StoredFile> files(BuildOutcome outcome) {
    return outcome.manifest().containers();
  }

  static void assertAnswersAsScan(Path folder, List<Text> texts) {
    List<byte[]> expected = texts.stream().sorted(Text.INDEX_ORDER).map(Text::bytes).toList();
    try (VarveIndex index = VarveIndex.open(folder)) {
      List<Document> documents = index.documents(Filter.all()).toList();
      assertThat(documents.stream().map(document -> document.read(0, document.length())))
          .containsExactlyElementsOf(expected);
      Map<Document, Integer> numbers = new HashMap<>();
      documents.forEach(document -> numbers.put(document, numbers.size()));
      for (byte[] pattern : Corpora.patterns(expected, new Random(1), 20)) {
        assertThat(
                index
                    .locate(Query.of(pattern))
                    .map(
                        hit -> new Scan.Hit(numbers.getOrDefault(hit.document(), -1), hit.offset()))
                    .toList())
            .isEqualTo(Scan.hits(expected, pattern));
      }
    }
  }
}
