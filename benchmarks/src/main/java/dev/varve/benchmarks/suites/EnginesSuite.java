package dev.varve.benchmarks.suites;

import dev.varve.benchmarks.results.Names;
import java.io.IOException;
import java.nio.file.Path;

/** Other engines and listing modes, on the default engine's patterns. */
record EnginesSuite(Bench bench, Prepared corpus) {
  void run() throws IOException {
    for (String variant : bench.settings().engines) {
      String subject = Names.variant(variant);
      Path index = bench.index(corpus.name(), subject);
      if (bench.build(corpus.name(), corpus.arguments(), variant)) {
        bench.job(corpus.name(), subject, "queries", corpus.queries(index, false));
      }
    }
  }
}
