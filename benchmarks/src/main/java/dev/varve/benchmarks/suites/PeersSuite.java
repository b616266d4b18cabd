package dev.varve.benchmarks.suites;

import static java.nio.charset.StandardCharsets.US_ASCII;

import dev.varve.benchmarks.peers.Lucene;
import dev.varve.benchmarks.peers.MoveR;
import dev.varve.benchmarks.peers.PeerIndex;
import dev.varve.benchmarks.peers.RIndex;
import dev.varve.benchmarks.peers.Ripgrep;
import dev.varve.benchmarks.peers.Ropebwt3;
import dev.varve.benchmarks.peers.Zstd;
import dev.varve.benchmarks.process.Builds;
import dev.varve.benchmarks.process.FreshJvm;
import dev.varve.benchmarks.process.Job;
import dev.varve.benchmarks.process.Programs;
import dev.varve.benchmarks.results.Metrics;
import dev.varve.benchmarks.results.Names;
import dev.varve.benchmarks.results.Results;
import dev.varve.benchmarks.results.Sheet;
import dev.varve.benchmarks.results.Turns;
import dev.varve.benchmarks.subjects.BuildReport;
import dev.varve.benchmarks.subjects.Launcher;
import dev.varve.benchmarks.subjects.LongPatternJob;
import dev.varve.benchmarks.subjects.ParseJob;
import dev.varve.benchmarks.workload.Agreement;
import dev.varve.benchmarks.workload.ScannedPattern;
import dev.varve.benchmarks.workload.Scanner;
import dev.varve.benchmarks.workload.Stopwatch;
import dev.varve.benchmarks.workload.Workload;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/**
 * The default index by turns with its tunes, an earlier release and its peers: build, count,
 * locate, list, extract and export.
 */
record PeersSuite(Bench bench, Prepared corpus) {
  private static final String BUILD = "build";
  private static final String QUERIES = "queries";

  void run() throws IOException {
    List<PeerIndex> chosen = choosePeers();
    if (bench.settings().buildRounds > 0) {
      buildByTurns(chosen);
      for (String tune : tunes()) {
        bench.buildVariant(
            corpus.name(),
            Names.variant(tune),
            Programs.command(corpus.arguments(), "--tune", tune));
      }
    }
    List<PeerIndex> peers = new ArrayList<>();
    for (PeerIndex peer : chosen) {
      Path folder = folder(peer.name());
      if (corpus.isIndexedIn(folder)) {
        peers.add(peer);
        bench
            .results()
            .step(corpus.name(), peer.name(), "size", sheet -> peer.putSize(folder, sheet));
      }
    }
    query(peers);
    if (!bench.settings().brief && bench.settings().rounds > 0) {
      Job lengths = new LongPatternJob(corpus.index().toFile(), corpus.text().file().toFile(), 1);
      bench
          .queryTurns()
          .add(corpus.name(), Names.VARVE, "query-lengths", bench.inFreshJvm(lengths))
          .run();
      countAsProcess();
      exportAsProcess(peers.stream().anyMatch(Zstd.class::isInstance));
    }
  }

  private List<String> tunes() {
    return Settings.TUNES.stream().filter(bench.settings().tunes::contains).toList();
  }

  private List<PeerIndex> choosePeers() throws IOException {
    Programs programs = bench.programs();
    List<PeerIndex> chosen = new ArrayList<>();
    for (PeerIndex peer :
        List.of(
            new Zstd(programs),
            new RIndex(programs),
            new MoveR(programs),
            new Ropebwt3(programs),
            new Lucene(programs))) {
      if (peer.takes(corpus.text())
          && bench.has(corpus.name(), peer.name(), BUILD, peer.requiredPrograms())) {
        chosen.add(peer);
      }
    }
    return chosen;
  }

  private void buildByTurns(List<PeerIndex> peers) throws IOException {
    String name = corpus.name();
    Turns turns = bench.buildTurns();
    turns.add(name, Names.VARVE, BUILD, sheet -> build(bench.varve(), Names.VARVE, sheet));
    bench
        .earlier()
        .ifPresent(
            earlier ->
                turns.add(
                    name, Names.EARLIER, BUILD, sheet -> build(earlier, Names.EARLIER, sheet)));
    if (!bench.settings().brief) {
      turns.add(name, Names.VARVE, "one-core-build", this::buildOnOneCore);
      turns.add(name, Names.VARVE, "parse", this::parse);
    }
    for (PeerIndex peer : peers) {
      if (!bench.settings().reusePeers || !corpus.isIndexedIn(folder(peer.name()))) {
        turns.add(name, peer.name(), BUILD, sheet -> buildPeer(peer, sheet));
      }
    }
    turns.run();
  }

  private void build(Launcher launcher, String subject, Sheet sheet) throws IOException {
    launcher.build(corpus.arguments(), folder(subject), sheet);
    // The text may be an earlier run's, and the input may have changed since.
    Agreement.check(
        "the length of the text",
        corpus.text().length(),
        Launcher.manifest(folder(subject)).textBytes());
  }

  private void buildPeer(PeerIndex peer, Sheet sheet) throws IOException {
    Path folder = folder(peer.name());
    Builds.delete(folder);
    Files.createDirectories(folder);
    peer.build(corpus.text(), folder, sheet);
    corpus.markIndexedIn(folder);
  }

  private void buildOnOneCore(Sheet sheet) throws IOException {
    Path index = folder("one-core");
    Builds.delete(index);
    int heap =
        Launcher.heapIn(
            bench.results().sheet(corpus.name(), Names.VARVE, BUILD),
            Launcher.TARGET_HEAP_GIGABYTES);
    long start = System.nanoTime();
    BuildReport report = bench.varve().run(corpus.arguments(), index, 1, heap);
    sheet.put(Metrics.BUILD_ONE_CORE, Stopwatch.secondsSince(start));
    sheet.put(Metrics.BUILD_AFTER_START_ONE_CORE, report.secondsAfterStart());
    report.putStages(", one core", sheet);
    Builds.delete(index);
  }

  private void parse(Sheet sheet) throws IOException {
    Job job = new ParseJob(corpus.text().file().toFile(), bench.varve().checkout().toFile());
    List<String> command = FreshJvm.command(bench.programs(), job, sheet);
    sheet.put(Metrics.PARSE, bench.programs().runOnOneCore(command, 0).seconds());
  }

  private void query(List<PeerIndex> peers) throws IOException {
    String name = corpus.name();
    boolean brief = bench.settings().brief;
    Workload workload = brief ? corpus.workload().brief() : corpus.workload();
    Turns turns = bench.queryTurns();
    if (bench.earlier().isPresent() && bench.isBuilt(name, Names.EARLIER)) {
      Job job = corpus.queries(folder(Names.EARLIER), workload, false);
      turns.add(
          name,
          Names.EARLIER,
          QUERIES,
          bench.inFreshJvm(bench.earlier().get().withOwnLibrary(job)));
    }
    for (String subject :
        Stream.concat(Stream.of(Names.VARVE), tunes().stream().map(Names::variant)).toList()) {
      if (bench.isBuilt(name, subject)) {
        turns.add(
            name,
            subject,
            QUERIES,
            bench.inFreshJvm(corpus.queries(folder(subject), workload, !brief)));
      }
    }
    for (PeerIndex peer : peers) {
      peer.queries(corpus.text(), folder(peer.name()), workload)
          .ifPresent(queries -> turns.add(name, peer.name(), QUERIES, queries));
    }
    turns.run();
  }

  private void countAsProcess() throws IOException {
    String name = corpus.name();
    String step = "whole-count";
    List<ScannedPattern> scannedPatterns = new ArrayList<>();
    Results.Step scan =
        sheet -> {
          List<String> phrases = corpus.phrases(bench.settings().processPatterns);
          scannedPatterns.addAll(
              Scanner.scan(
                  corpus.text(),
                  phrases.stream().map(phrase -> phrase.getBytes(US_ASCII)).toList()));
        };
    if (!bench.results().step(name, Names.VARVE, step, scan)) {
      return;
    }
    Turns turns = bench.queryTurns();
    ProcessTimes.Run<ScannedPattern> varve =
        scanned ->
            bench
                .varve()
                .secondsToAnswer(scanned.occurrences(), "count", corpus.index(), phrase(scanned));
    turns.add(
        name, Names.VARVE, step, ProcessTimes.mean(Metrics.COUNT_PROCESS, scannedPatterns, varve));
    if (bench.has(name, Names.RIPGREP, step, List.of(Ripgrep.PROGRAM))) {
      Ripgrep ripgrep = new Ripgrep(bench.programs(), corpus.text());
      ProcessTimes.Run<ScannedPattern> peer =
          scanned -> ripgrep.countSeconds(phrase(scanned), scanned.occurrencesInText());
      turns.add(
          name,
          Names.RIPGREP,
          step,
          ProcessTimes.mean(Metrics.COUNT_PROCESS, scannedPatterns, peer));
    }
    turns.run();
  }

  private void exportAsProcess(boolean withZstd) throws IOException {
    String step = "whole-export";
    Turns turns = bench.queryTurns();
    turns.add(
        corpus.name(), Names.VARVE, step, export(bench.varve().command("export", corpus.index())));
    if (withZstd) {
      turns.add(corpus.name(), Names.ZSTD, step, export(Zstd.export(folder(Names.ZSTD))));
    }
    turns.run();
  }

  private Results.Step export(List<String> command) {
    return sheet -> {
      Programs.Finished run = bench.programs().runOnOneCore(command, 0);
      Agreement.check(
          "the length of the export", corpus.text().length(), Files.size(run.outputFile()));
      Files.delete(run.outputFile());
      sheet.put(Metrics.EXPORT_PROCESS, run.seconds());
    };
  }

  private Path folder(String subject) throws IOException {
    return bench.index(corpus.name(), subject);
  }

  private static String phrase(ScannedPattern scanned) {
    return new String(scanned.pattern(), US_ASCII);
  }
}
