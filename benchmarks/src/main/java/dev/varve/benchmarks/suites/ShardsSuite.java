package dev.varve.benchmarks.suites;

import dev.varve.benchmarks.results.Names;
import dev.varve.benchmarks.results.Turns;
import dev.varve.benchmarks.subjects.CountJob;
import dev.varve.benchmarks.subjects.Launcher;
import dev.varve.benchmarks.subjects.Reference;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** What 16 and 64 shards cost beside one, and a first build beside an earlier release's. */
record ShardsSuite(Bench bench, Layouts layouts) {
  private static final int TIMED_SHARDS = 16;
  private static final String COUNTS = "counts";

  void run() throws IOException {
    layouts.forget();
    build();
    List<Integer> built = new ArrayList<>();
    if (layouts.isBuilt(TIMED_SHARDS)) {
      built.add(TIMED_SHARDS);
    }
    if (layouts.provide(64)) {
      built.add(64);
    }
    if (layouts.provide(1)) {
      bench.results().step(layouts.corpus(), Names.shards(1), "check", sheet -> compare(built));
    }
  }

  private void build() throws IOException {
    String corpus = layouts.corpus();
    Turns turns = bench.buildTurns();
    turns.add(
        corpus, Names.shards(TIMED_SHARDS), "build", sheet -> layouts.build(TIMED_SHARDS, sheet));
    if (bench.earlier().isPresent()) {
      Launcher earlier = bench.earlier().get();
      Path index = bench.index(corpus, Names.EARLIER_RELEASE);
      turns.add(
          corpus,
          Names.EARLIER_RELEASE,
          "build",
          sheet ->
              earlier.build(layouts.arguments(TIMED_SHARDS), index, bench.settings().heap, sheet));
    }
    turns.run();
  }

  private void compare(List<Integer> shardCounts) throws IOException {
    String corpus = layouts.corpus();
    Reference reference = new Reference(layouts.index(1));
    CountJob counts = CountJob.of(reference);
    Turns turns = bench.queryTurns().add(corpus, Names.shards(1), COUNTS, bench.inFreshJvm(counts));
    for (int shards : shardCounts) {
      Path index = layouts.index(shards);
      if (bench
          .results()
          .step(corpus, Names.shards(shards), COUNTS, sheet -> reference.check(index))) {
        turns.add(corpus, Names.shards(shards), COUNTS, bench.inFreshJvm(counts.on(index)));
      }
    }
    turns.run();
  }
}
