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
  LISTING,
  SCALE,
  UNREPETITIVE;

  /** Runs the chosen suites: for each given corpus, then on generated ones. */
  public static void run(Set<Suite> chosen, List<Corpus> corpora, Bench bench) throws IOException {
    for (Corpus corpus : corpora) {
      Optional<Prepared> prepared = Prepared.of(bench, corpus, chosen.contains(PEERS));
      if (prepared.isPresent()) {
        for (Suite suite : chosen) {
          suite.runOn(corpus, prepared.get(), bench);
        }
      }
    }
    for (Suite suite : chosen) {
      switch (suite) {
        case LISTING -> new ListingSuite(bench).run();
        case SCALE -> {
          new ScaleSuite(bench).run();
          new ExtremesSuite(bench).run();
        }
        case UNREPETITIVE -> new UnrepetitiveSuite(bench).run();
        default -> {}
      }
    }
  }

  /** Whether the suite measures nothing without a given corpus. */
  public boolean needsCorpus() {
    return compareTo(LISTING) < 0;
  }

  private void runOn(Corpus corpus, Prepared prepared, Bench bench) throws IOException {
    switch (this) {
      case PEERS -> new PeersSuite(bench, prepared).run();
      case HISTORY -> new HistorySuite(bench, prepared).run(corpus);
      case PATTERNS -> new PatternsSuite(bench, prepared).run();
      case ENGINES -> new EnginesSuite(bench, prepared).run();
      default -> {}
    }
  }
}
