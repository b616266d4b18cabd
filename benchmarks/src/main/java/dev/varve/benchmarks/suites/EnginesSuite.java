package dev.varve.benchmarks.suites;

import dev.varve.benchmarks.results.Metrics;
import dev.varve.benchmarks.results.Names;
import dev.varve.benchmarks.results.Sheet;
import dev.varve.engine.attractor.TreeShape;
import dev.varve.store.IndexStore;
import dev.varve.store.Manifest;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;

/** Other engines and listing modes, on the default engine's patterns. */
record EnginesSuite(Bench bench, Prepared corpus) {
  void run() throws IOException {
    for (String variant : bench.settings().engines) {
      String subject = Names.variant(variant);
      Path index = bench.index(corpus.name(), subject);
      if (bench.build(corpus.name(), corpus.arguments(), variant)) {
        bench.job(corpus.name(), subject, "queries", corpus.queries(index, false));
        if (variant.startsWith("attractor")) {
          bench.results().step(corpus.name(), subject, "shape", sheet -> treeShape(index, sheet));
        }
      }
    }
  }

  private static void treeShape(Path index, Sheet sheet) throws IOException {
    double marked = 0;
    double bound = 0;
    try (IndexStore store = IndexStore.open(index.toString(), Map.of())) {
      for (Manifest.Shard shard : store.newest().shards()) {
        TreeShape shape = TreeShape.read(store.open(shard.file()));
        marked += (double) shape.markedBlocks();
        bound += (double) shape.bound();
      }
    }
    sheet.put(Metrics.MARKED_BLOCKS, marked);
    sheet.put(Metrics.BLOCK_BOUND, bound);
  }
}
