package dev.varve.benchmarks.subjects;

import dev.varve.benchmarks.process.Builds;
import dev.varve.benchmarks.process.Job;
import dev.varve.benchmarks.process.Programs;
import dev.varve.benchmarks.results.Metrics;
import dev.varve.benchmarks.results.Sheet;
import dev.varve.benchmarks.workload.Agreement;
import dev.varve.benchmarks.workload.Versions;
import dev.varve.search.OpenOptions;
import dev.varve.search.VarveIndex;
import dev.varve.store.IndexStore;
import dev.varve.store.Manifest;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/** Varve as its users start it: bin/varve, a whole process for each command. */
public record Launcher(Programs programs, Path script, List<String> jvmFlags) {
  /** The heap within which the default engine should build. */
  public static final int TARGET_HEAP_GIGABYTES = 2;

  /** The exit status of a search without results. */
  public static final int NOTHING_FOUND = 1;

  private static final int LARGEST_HEAP_GIGABYTES = 8;

  public Launcher(Programs programs, Path script) {
    this(programs, script, List.of());
  }

  /** Has the launcher do now what it does only once: build its jars and save its class data. */
  public void warmUp() throws IOException {
    System.err.println("Warming up the launcher");
    Path input = Files.write(programs.scratchFile("warm-up.txt"), new Versions(0, 1 << 16).text());
    Path index = programs.scratchFile("warm-up-index");
    Builds.delete(index);
    run(Programs.command("--input", input), index, 2, TARGET_HEAP_GIGABYTES);
  }

  /**
   * Builds from nothing on two cores, with the target heap or else the first doubling that does.
   */
  public BuildReport build(List<String> arguments, Path index, Sheet sheet) throws IOException {
    return buildInAtLeast(arguments, index, TARGET_HEAP_GIGABYTES, sheet);
  }

  /**
   * Doubles the heap until the build fits. A later round starts with what the sheet says sufficed.
   */
  public BuildReport buildInAtLeast(
      List<String> arguments, Path index, int heapGigabytes, Sheet sheet) throws IOException {
    for (int heap = heapIn(sheet, heapGigabytes); ; heap *= 2) {
      try {
        return build(arguments, index, heap, sheet);
      } catch (IOException failure) {
        String cause = String.valueOf(failure.getMessage());
        if (heap >= LARGEST_HEAP_GIGABYTES || !cause.matches("(?is).*(memory|heap).*")) {
          throw failure;
        }
        System.err.println("No build within " + heap + " GB: " + cause);
      }
    }
  }

  /** The largest heap that a sheet's builds were given, or else the stated one. */
  public static int heapIn(Sheet sheet, int otherwise) throws IOException {
    return sheet
        .find(Metrics.BUILD_HEAP)
        .map(heap -> (int) heap.rounds().highest())
        .orElse(otherwise);
  }

  /** Builds from nothing on two cores, and records what it took and what it made. */
  public BuildReport build(List<String> arguments, Path index, int heapGigabytes, Sheet sheet)
      throws IOException {
    Builds.delete(index);
    return update(arguments, index, heapGigabytes, sheet);
  }

  /** Like {@link #build}, but on top of whatever the index holds. */
  public BuildReport update(List<String> arguments, Path index, int heapGigabytes, Sheet sheet)
      throws IOException {
    Builds.measure(programs, 2, buildCommand(arguments, index), heap(heapGigabytes), sheet);
    BuildReport report = BuildReport.read(reportFile());
    sheet.put(Metrics.BUILD_HEAP, heapGigabytes);
    sheet.put(Metrics.BUILD_AFTER_START, report.secondsAfterStart());
    report.putStages("", sheet);
    describe(index, sheet);
    return report;
  }

  /** Records what an index holds, and its size. */
  public static void describe(Path index, Sheet sheet) throws IOException {
    Manifest manifest = manifest(index);
    sheet.put(Metrics.TEXT_SIZE, manifest.textBytes() / 1e6);
    sheet.put(Metrics.DOCUMENTS, (double) manifest.documents());
    sheet.put(Metrics.SHARDS, manifest.shards().size());
    sheet.put(Metrics.SIZE, manifest.totalBytes() / 1e6);
    sheet.put(Metrics.SIZE_OVER_TEXT, (double) manifest.totalBytes() / manifest.textBytes());
  }

  /** Builds on top of whatever the index holds, and records nothing. */
  public BuildReport run(List<String> arguments, Path index, int cores, int heapGigabytes)
      throws IOException {
    programs.run(Programs.onCores(cores, buildCommand(arguments, index)), heap(heapGigabytes), 0);
    return BuildReport.read(reportFile());
  }

  /** A launcher whose JVMs get one more flag, which has no space in it. */
  public Launcher withJvmFlag(String flag) {
    return new Launcher(programs, script, Programs.command(jvmFlags, flag));
  }

  /** The folder that holds bin/varve. */
  public Path checkout() {
    return script.resolveSibling("..").normalize();
  }

  /** The same job, answered by this launcher's own library. */
  public Job withOwnLibrary(Job job) {
    Path root = checkout();
    Path lib =
        root.resolve(
            Files.exists(root.resolve("pom.xml")) ? "distribution/target/varve/lib" : "lib");
    return new OtherLibraryJob(lib.resolve("varve-cli.jar").toFile(), job);
  }

  public List<String> command(Object... arguments) {
    return Programs.command(script, Programs.command(arguments));
  }

  /** Times a query command on one core. It must print one number, the expected one. */
  public double secondsToAnswer(long expected, Object... arguments) throws IOException {
    List<String> command = command(arguments);
    Programs.Finished run = programs.runOnOneCore(command, expected == 0 ? NOTHING_FOUND : 0);
    Agreement.checkEqual(command, Long.toString(expected), run.output().replaceAll("\\D", ""));
    return run.seconds();
  }

  public static Manifest manifest(Path index) {
    try (IndexStore store = IndexStore.open(index.toString(), Map.of())) {
      return store.newest();
    }
  }

  /** Opens an index as a library, for queries on the calling thread. */
  public static VarveIndex open(Path index) {
    return VarveIndex.open(index, OpenOptions.defaults().withThreads(1));
  }

  private List<String> buildCommand(List<String> arguments, Path index) {
    return command("build", arguments, "--index", index, "--report", reportFile());
  }

  private Path reportFile() {
    return programs.scratchFile("build-report.json");
  }

  /** The environment in which the launcher takes a heap of this size. */
  public Map<String, String> heap(int gigabytes) {
    return Map.of(
        "VARVE_JAVA_OPTS", String.join(" ", Programs.command("-Xmx" + gigabytes + "g", jvmFlags)));
  }
}
