package dev.varve.benchmarks.suites;

import static java.nio.charset.StandardCharsets.US_ASCII;

import dev.varve.benchmarks.peers.Lucene;
import dev.varve.benchmarks.peers.MoveR;
import dev.varve.benchmarks.peers.PeerIndex;
import dev.varve.benchmarks.peers.RIndex;
import dev.varve.benchmarks.peers.Ripgrep;
import dev.varve.benchmarks.peers.Zstd;
import dev.varve.benchmarks.process.Builds;
import dev.varve.benchmarks.process.FreshJvm;
import dev.varve.benchmarks.process.Programs;
import dev.varve.benchmarks.process.Programs.Finished;
import dev.varve.benchmarks.results.Figure;
import dev.varve.benchmarks.results.Metrics;
import dev.varve.benchmarks.results.Names;
import dev.varve.benchmarks.results.Results;
import dev.varve.benchmarks.results.Sheet;
import dev.varve.benchmarks.subjects.BuildReport;
import dev.varve.benchmarks.subjects.Launcher;
import dev.varve.benchmarks.subjects.LongPatternJob;
import dev.varve.benchmarks.subjects.ParseJob;
import dev.varve.benchmarks.workload.Agreement;
import dev.varve.benchmarks.workload.Probe;
import dev.varve.benchmarks.workload.Scanner;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** The default engine beside its peers: build, size, count, locate, list and extract. */
record PeersSuite(Bench bench, Prepared corpus) {
  void run() throws IOException {
    Results results = bench.results();
    Programs programs = bench.programs();
    String name = corpus.name();
    File text = corpus.text().file().toFile();
    results.step(name, Names.VARVE, "one-core-build", this::buildOnOneCore);
    results.step(
        name,
        Names.VARVE,
        "parse",
        sheet ->
            programs.run(
                Programs.onCores(1, FreshJvm.command(programs, new ParseJob(text), sheet))));
    bench.job(name, Names.VARVE, "queries", corpus.queries(corpus.index(), true));
    bench.job(
        name, Names.VARVE, "query-lengths", new LongPatternJob(corpus.index().toFile(), text, 1));
    countAsProcess();
    for (PeerIndex peer :
        List.of(
            new Zstd(programs), new RIndex(programs), new MoveR(programs), new Lucene(programs))) {
      if (bench.has(name, peer.name(), "build", peer.requiredPrograms())) {
        measure(peer);
      }
    }
  }

  private void buildOnOneCore(Sheet sheet) throws IOException {
    Path index = bench.index(corpus.name(), "one-core");
    Builds.delete(index);
    int heap = Launcher.TARGET_HEAP_GIGABYTES;
    for (Figure figure : bench.results().sheet(corpus.name(), Names.VARVE, "build").read()) {
      heap = figure.metric().equals(Metrics.BUILD_HEAP) ? (int) figure.value() : heap;
    }
    BuildReport report = bench.varve().run(corpus.arguments(), index, 1, heap);
    sheet.put(Metrics.BUILD_ONE_CORE, report.secondsAfterStart());
    report.putStages(", one core", sheet);
    Builds.delete(index);
  }

  private void countAsProcess() throws IOException {
    List<Probe> scanned = new ArrayList<>();
    Results.Step varve =
        sheet -> {
          String phrase = corpus.phrases(1).get(0);
          scanned.addAll(Scanner.scan(corpus.text(), List.of(phrase.getBytes(US_ASCII))));
          Finished run =
              bench.programs().median(bench.varve().command("count", corpus.index(), phrase), 0);
          long count = Long.parseLong(run.output().replaceAll("\\D", ""));
          Agreement.check(phrase, scanned.get(0).occurrences(), count);
          sheet.put(Metrics.COUNT_PROCESS, run.seconds() * 1e3);
        };
    Results.Step ripgrep =
        sheet -> {
          Probe probe = scanned.get(0);
          double seconds =
              new Ripgrep(bench.programs(), corpus.text())
                  .countSeconds(new String(probe.pattern(), US_ASCII), probe.occurrencesInText());
          sheet.put(Metrics.COUNT_PROCESS, seconds * 1e3);
        };
    String step = "whole-count";
    bench.results().step(corpus.name(), Names.VARVE, step, varve);
    if (!scanned.isEmpty()
        && bench.has(corpus.name(), Names.RIPGREP, step, List.of(Ripgrep.PROGRAM))) {
      bench.results().step(corpus.name(), Names.RIPGREP, step, ripgrep);
    }
  }

  private void measure(PeerIndex peer) throws IOException {
    Results results = bench.results();
    Path folder = bench.index(corpus.name(), peer.name());
    Path stamp = folder.resolve("text.checksum");
    if (bench.settings().reusePeers && Stamp.holds(stamp, corpus.checksum())) {
      Sheet build = results.sheet(corpus.name(), peer.name(), "build");
      build.annotate(Metrics.BUILD, "from an earlier run");
    } else {
      Builds.delete(folder);
      Files.createDirectories(folder);
      results.sheet(corpus.name(), peer.name(), "queries").clear();
      if (!results.step(
          corpus.name(), peer.name(), "build", sheet -> peer.build(corpus.text(), folder, sheet))) {
        return;
      }
      Files.writeString(stamp, corpus.checksum());
    }
    results.step(
        corpus.name(),
        peer.name(),
        "queries",
        sheet -> peer.query(corpus.text(), folder, corpus.workload(), sheet));
  }
}
