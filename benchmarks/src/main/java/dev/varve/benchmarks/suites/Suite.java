package dev.varve.benchmarks.suites;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** The parts of the benchmark, in the order in which they run. */
public enum Suite {
  PEERS,
  HISTORY,
  PATTERNS,
  ENGINES,
  SHARDS,
  COLD,
  REBUILD,
  GROWTH,
  LARGE,
  LISTING,
  SCALE,
  UNREPETITIVE,
  REPOSITORIES,
  THOUSANDS,
  CHROMOSOME;

  /** Runs the chosen suites: for each given corpus, then on generated ones. */
  public static void run(Set<Suite> chosen, List<NamedInput> corpora, Bench bench)
      throws IOException {
    for (NamedInput corpus : corpora) {
      Optional<Prepared> prepared =
          chosen.stream().anyMatch(Suite::needsExport)
              ? Prepared.of(bench, corpus, chosen.contains(PEERS) && !bench.settings().reusePeers)
              : Optional.empty();
      for (Suite suite : chosen) {
        if (!suite.needsExport()) {
          suite.runOn(corpus, bench);
        } else if (prepared.isPresent()) {
          suite.runOn(corpus, prepared.get(), bench);
        }
      }
    }
    for (Suite suite : chosen) {
      suite.runOnGenerated(bench);
    }
  }

  /** Whether the suite measures nothing without a given corpus. */
  public boolean needsCorpus() {
    return compareTo(LISTING) < 0;
  }

  private boolean needsExport() {
    return compareTo(SHARDS) < 0;
  }

  private void runOn(NamedInput corpus, Prepared prepared, Bench bench) throws IOException {
    switch (this) {
      case PEERS -> new PeersSuite(bench, prepared).run();
      case HISTORY -> new HistorySuite(bench, prepared).run(corpus);
      case PATTERNS -> new PatternsSuite(bench, prepared).run();
      case ENGINES -> new EnginesSuite(bench, prepared).run();
      default -> {}
    }
  }

  private void runOn(NamedInput corpus, Bench bench) throws IOException {
    switch (this) {
      case SHARDS -> new ShardsSuite(bench, new Layouts(bench, corpus)).run();
      case COLD -> new ColdSuite(bench, new Layouts(bench, corpus)).run();
      case REBUILD -> new RebuildSuite(bench, new Replay(bench, corpus)).run();
      case GROWTH -> new GrowthSuite(bench, new Replay(bench, corpus)).run();
      case LARGE -> new LargeSuite(bench, corpus).run();
      default -> {}
    }
  }

  private void runOnGenerated(Bench bench) throws IOException {
    switch (this) {
      case LISTING -> new ListingSuite(bench).run();
      case SCALE -> {
        new ScaleSuite(bench).run();
        new ExtremesSuite(bench).run();
      }
      case UNREPETITIVE -> new UnrepetitiveSuite(bench).run();
      case REPOSITORIES -> new RepositoriesSuite(bench).run();
      case THOUSANDS -> new ThousandsSuite(bench).run();
      case CHROMOSOME -> new ChromosomeSuite(bench).run();
      default -> {}
    }
  }
}
