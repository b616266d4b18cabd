package dev.varve.benchmarks.suites;

import dev.varve.benchmarks.peers.PeerIndex;
import dev.varve.benchmarks.peers.RIndex;
import dev.varve.benchmarks.results.Metrics;
import dev.varve.benchmarks.results.Names;
import dev.varve.benchmarks.results.Sheet;
import dev.varve.benchmarks.results.Turns;
import dev.varve.benchmarks.workload.Workload;
import dev.varve.engine.attractor.TreeShape;
import dev.varve.engine.registry.Engines;
import dev.varve.store.IndexStore;
import dev.varve.store.Manifest;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** Other engines and listing modes, on the default engine's patterns. */
record EnginesSuite(Bench bench, Prepared corpus) {
  void run() throws IOException {
    List<String> subjects = new ArrayList<>();
    for (String variant : bench.settings().engines) {
      String subject = Names.variant(variant);
      if (bench.build(corpus.name(), corpus.arguments(), variant)) {
        subjects.add(subject);
        if (variant.startsWith("attractor")) {
          Path index = bench.index(corpus.name(), subject);
          bench.results().step(corpus.name(), subject, "shape", sheet -> treeShape(index, sheet));
        }
      }
    }
    query(corpus.workload().brief().upTo(Workload.LONGEST_LOCATED), subjects);
  }

  /** The r-index takes turns too, if the peers suite has built it. */
  private void query(Workload workload, List<String> subjects) throws IOException {
    String name = corpus.name();
    String step = "queries";
    Turns turns = bench.queryTurns();
    for (String subject : subjects) {
      turns.add(
          name,
          subject,
          step,
          bench.inFreshJvm(corpus.queries(bench.index(name, subject), workload, true)));
    }
    PeerIndex peer = new RIndex(bench.programs());
    Path folder = bench.index(name, peer.name());
    if (corpus.isIndexedIn(folder)
        && bench.has(name, peer.name(), "engines", peer.requiredPrograms())) {
      peer.queries(corpus.text(), folder, workload)
          .ifPresent(queries -> turns.add(name, Names.R_INDEX_WITH_ENGINES, step, queries));
    }
    turns.run();
  }

  private static void treeShape(Path index, Sheet sheet) throws IOException {
    double marked = 0;
    double bound = 0;
    try (IndexStore store = IndexStore.open(index.toString(), Map.of())) {
      for (Manifest.Shard shard : store.newest().shards()) {
        TreeShape shape =
            TreeShape.read(store.open(shard.file(), Engines.named("attractor").format()));
        marked += (double) shape.markedBlocks();
        bound += (double) shape.bound();
      }
    }
    sheet.put(Metrics.MARKED_BLOCKS, marked);
    sheet.put(Metrics.BLOCK_BOUND, bound);
  }
}
