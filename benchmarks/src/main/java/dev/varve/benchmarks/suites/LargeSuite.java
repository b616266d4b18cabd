package dev.varve.benchmarks.suites;

import dev.varve.benchmarks.process.Job;
import dev.varve.benchmarks.process.Programs;
import dev.varve.benchmarks.results.Names;
import dev.varve.benchmarks.results.Turns;
import dev.varve.benchmarks.subjects.CountJob;
import dev.varve.benchmarks.subjects.Launcher;
import dev.varve.benchmarks.subjects.Reference;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;

/** A corpus too large for the peers, as one shard beside an earlier release: build and counts. */
record LargeSuite(Bench bench, NamedInput input) {
  private static final int HEAP_GIGABYTES = 4;
  private static final String QUERIES = "queries";

  void run() throws IOException {
    Turns builds = bench.buildTurns();
    addBuild(builds, Names.VARVE, bench.varve(), HEAP_GIGABYTES);
    if (bench.earlier().isPresent()) {
      addBuild(builds, Names.EARLIER, bench.earlier().get(), bench.settings().heap);
    }
    builds.run();
    if (bench.settings().rounds > 0 && bench.isBuilt(input.name(), Names.VARVE)) {
      bench.results().step(input.name(), Names.VARVE, "check", sheet -> count());
    }
  }

  private void addBuild(Turns turns, String subject, Launcher launcher, int heapGigabytes)
      throws IOException {
    List<String> arguments =
        Programs.command(input.buildArguments(bench.settings().refs), "--shards", 1);
    Path index = bench.index(input.name(), subject);
    turns.add(
        input.name(),
        subject,
        "build",
        sheet -> launcher.buildInAtLeast(arguments, index, heapGigabytes, sheet));
  }

  /** The earlier release's index, if there is one, gives the patterns and their counts. */
  private void count() throws IOException {
    String corpus = input.name();
    boolean compared = bench.earlier().isPresent() && bench.isBuilt(corpus, Names.EARLIER);
    CountJob counts =
        CountJob.of(new Reference(bench.index(corpus, compared ? Names.EARLIER : Names.VARVE)));
    Turns turns = bench.queryTurns();
    turns.add(
        corpus,
        Names.VARVE,
        QUERIES,
        bench.inFreshJvm(counts.on(bench.index(corpus, Names.VARVE))));
    if (compared) {
      Job earlier = bench.earlier().orElseThrow().withOwnLibrary(counts);
      turns.add(corpus, Names.EARLIER, QUERIES, bench.inFreshJvm(earlier));
    }
    turns.run();
  }
}
