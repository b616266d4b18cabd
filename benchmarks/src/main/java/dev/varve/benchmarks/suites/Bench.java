package dev.varve.benchmarks.suites;

import dev.varve.benchmarks.process.Builds;
import dev.varve.benchmarks.process.FreshJvm;
import dev.varve.benchmarks.process.Job;
import dev.varve.benchmarks.process.Programs;
import dev.varve.benchmarks.results.Metrics;
import dev.varve.benchmarks.results.Names;
import dev.varve.benchmarks.results.Results;
import dev.varve.benchmarks.results.Turns;
import dev.varve.benchmarks.subjects.Launcher;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;

/** What the suites of one run share. */
public record Bench(
    Settings settings,
    Programs programs,
    Results results,
    Launcher varve,
    Optional<Launcher> earlier) {
  /** Two executors in JVMs of their own, with 2 GB each, which also assemble the shards. */
  static final List<String> ON_EXECUTORS =
      Programs.command(
          List.of("--assemble", "executors"),
          List.of("--master", "local-cluster[2,1,2048]"),
          List.of("--conf", "spark.executor.memory=2g", "--conf", "spark.ui.enabled=false"));

  /** Gets ready to measure with a launcher script. */
  public static Bench start(Settings settings, Results results, Path launcher) throws IOException {
    for (String program : List.of("time", "taskset")) {
      if (!Programs.onPath(program)) {
        throw new IOException("the benchmarks need the program " + program + " on PATH");
      }
    }
    Programs programs =
        new Programs(settings.work().resolve("scratch"), Duration.ofSeconds(settings.timeLimit));
    Launcher varve = new Launcher(programs, launcher);
    varve.warmUp();
    Optional<Launcher> earlier =
        Optional.ofNullable(settings.earlier)
            .map(script -> new Launcher(programs, script.toAbsolutePath()));
    if (earlier.isPresent()) {
      earlier.get().warmUp();
    }
    return new Bench(settings, programs, results, varve, earlier);
  }

  /**
   * Tells whether a peer is chosen and installed. If it is chosen but absent, the report says so.
   */
  boolean has(String corpus, String peer, String step, List<String> required) throws IOException {
    if (settings.peers.stream().noneMatch(peer::equalsIgnoreCase)) {
      return false;
    }
    for (String program : required) {
      if (!Programs.onPath(program)) {
        results.skip(corpus, peer, step, program + " is not on PATH");
        return false;
      }
    }
    return true;
  }

  Path folder(String corpus) throws IOException {
    return Files.createDirectories(settings.work().resolve("corpora").resolve(corpus));
  }

  /** An empty folder for a generated corpus's input. */
  Path emptyInput(String corpus) throws IOException {
    Path input = folder(corpus).resolve("input");
    Builds.delete(input);
    return Files.createDirectory(input);
  }

  Path index(String corpus, String subject) throws IOException {
    return folder(corpus).resolve(subject.replace(' ', '-'));
  }

  /** Builds with the default engine, as a step. */
  boolean build(String corpus, List<String> arguments) throws IOException {
    Path index = index(corpus, Names.VARVE);
    return results.step(
        corpus, Names.VARVE, "build", sheet -> varve.build(arguments, index, sheet));
  }

  /** Builds with {@code ENGINE} or {@code ENGINE:LISTING}, as a step. */
  boolean build(String corpus, List<String> arguments, String variant) throws IOException {
    String[] parts = variant.split(":", 2);
    List<String> listing = parts.length == 1 ? List.of() : List.of("--listing", parts[1]);
    return buildVariant(
        corpus, Names.variant(variant), Programs.command(arguments, "--engine", parts[0], listing));
  }

  /** Builds once, as a step, with arguments that choose a tune or an engine. */
  boolean buildVariant(String corpus, String subject, List<String> arguments) throws IOException {
    Path index = index(corpus, subject);
    return results.step(
        corpus,
        subject,
        "build",
        sheet -> varve.build(arguments, index, settings.engineHeap, sheet));
  }

  /** Whether a subject's last build of a corpus, in this run or an earlier one, succeeded. */
  boolean isBuilt(String corpus, String subject) throws IOException {
    return results.sheet(corpus, subject, "build").find(Metrics.SIZE).isPresent();
  }

  /** The step that runs a job in a fresh JVM. */
  Results.Step inFreshJvm(Job job) {
    return sheet -> FreshJvm.run(programs, job, sheet);
  }

  Turns queryTurns() {
    return new Turns(results, settings.rounds);
  }

  Turns buildTurns() {
    return new Turns(results, settings.buildRounds);
  }
}
