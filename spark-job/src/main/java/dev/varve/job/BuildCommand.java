package dev.varve.job;

import dev.varve.build.BuildOptions;
import dev.varve.build.BuildOutcome;
import dev.varve.build.FileInput;
import dev.varve.build.IndexBuild;
import dev.varve.build.assemble.Assembly;
import dev.varve.build.runtime.BuildException;
import dev.varve.build.runtime.Cluster;
import dev.varve.build.runtime.Progress;
import dev.varve.build.runtime.Units;
import dev.varve.engine.Tune;
import dev.varve.grammar.Fingerprints;
import dev.varve.store.GarbageCollector;
import dev.varve.store.HadoopStorage;
import dev.varve.store.IndexStore;
import java.io.PrintWriter;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code varve build}. */
@Command(
    name = "build",
    description = "Builds an index, or brings one up to date with its input.",
    sortOptions = false,
    abbreviateSynopsis = true,
    footerHeading = "%nExamples:%n",
    footer = {
      "  varve build --input ~/src/redis --index redis.varve-index",
      "  varve build --input 'genomes/*.fa.gz' --index s3a://bucket/genomes",
      "  varve build --input pages.csv --series-column url --index pages"
    })
@SuppressWarnings("NullAway.Init") // Picocli sets the required fields.
public final class BuildCommand implements Runnable {
  @Spec private CommandSpec spec;

  @Option(
      names = "--index",
      required = true,
      paramLabel = "URI",
      description = "The index: a folder, or a URI on HDFS or S3.")
  private String index;

  @Mixin private InputOptions inputOptions;

  @Option(
      names = "--shards",
      paramLabel = "N",
      description = "Of a fresh or compacted index. Default: as last given, or else by size.")
  private @Nullable Integer shards;

  @Option(
      names = "--compact",
      description = "Merge all layers into what a fresh build would write.")
  private boolean compact;

  @Option(
      names = "--mend",
      description = "Check every stored file, and write the damaged ones again.")
  private boolean mend;

  @Option(
      names = "--engine",
      paramLabel = "E",
      description =
          "auto, grammar, fm, repair, rlcsa or attractor. auto takes grammar or fm, shard by shard."
              + " Default: as in the last build, or auto.")
  private @Nullable String engine;

  @Option(
      names = {"--listing", "--attractor"},
      paramLabel = "L",
      description =
          "How documents are listed, such as guaranteed; for the attractor engine, lz77 or"
              + " grammar. Default: as in the last build.")
  private @Nullable String listing;

  @Option(
      names = "--tune",
      paramLabel = "T",
      description = "small, balanced or fast. Default: as in the last build, or balanced.")
  private @Nullable String tune;

  @Option(
      names = "--assemble",
      paramLabel = "WHERE",
      description = "auto, driver or executors. Default: auto, the driver while the grammar fits.")
  private Assembly assembly = Assembly.AUTO;

  @Option(
      names = "--report",
      paramLabel = "PATH_OR_URI",
      description = "Write the outcome as JSON, also if the build fails.")
  private @Nullable String reportLocation;

  /** From submit.sh, which tells by it that a report is this run's. */
  @Option(names = "--run-id", hidden = true)
  private @Nullable String run;

  /** From rebuild.sh: how many generations gc keeps after a good build, or 0 for no gc. */
  @Option(names = "--gc-after", hidden = true, defaultValue = "${env:VARVE_GC_AFTER_BUILD:-0}")
  private int keep;

  @Mixin private SparkOptions sparkOptions;

  @Override
  public void run() {
    PrintWriter err = spec.commandLine().getErr();
    try (Progress progress = sparkOptions.progress(err)) {
      BuildReport report = report(index, progress);
      report.running();
      BuildOutcome outcome;
      try {
        FileInput input = inputOptions.toInput();
        BuildOptions options =
            new BuildOptions(
                index,
                shards,
                engine,
                listing,
                tune == null ? null : Tune.labelled(tune),
                assembly,
                Fingerprints.DEFAULT,
                compact,
                mend);
        try (Cluster cluster = sparkOptions.cluster("build")) {
          outcome = IndexBuild.run(cluster, progress, input, options);
          report.succeeded(outcome);
          Summary.print(outcome, progress, err);
        }
      } catch (RuntimeException | OutOfMemoryError failure) {
        report.failed(failure);
        throw failure;
      }
      if (keep != 0) {
        try {
          collectGarbage(progress, err);
        } catch (RuntimeException | OutOfMemoryError failure) {
          report.collected(outcome, failure);
          throw failure;
        }
        report.collected(outcome, null);
      }
    }
  }

  /** Tells a script that waits for a report why the command line, read in part, was refused. */
  public void reportMisuse(String message) {
    if (run != null) {
      try (Progress progress = Progress.silent()) {
        report("", progress).failed(new BuildException(BuildException.REFUSED, message));
      }
    }
  }

  private BuildReport report(String ofIndex, Progress progress) {
    ReportFile file =
        reportLocation == null
            ? null
            : new ReportFile(reportLocation, () -> sparkOptions.hadoop("build"));
    return new BuildReport(file, run, ofIndex, progress);
  }

  private void collectGarbage(Progress progress, PrintWriter err) {
    try (IndexStore store = HadoopStorage.openIndex(index, sparkOptions.hadoop("build"))) {
      store.onRetry(progress::note);
      GarbageCollector.Result result = GarbageCollector.collect(store, keep, /* dryRun= */ false);
      Consumer<String> warn =
          warning -> {
            progress.warn(warning);
            err.println("warning: " + warning);
          };
      result.warnings().forEach(warn);
      if (result.runningBuilds() > 0) {
        warn.accept("another build is running and may need any file, so gc removed nothing");
      } else {
        err.printf(
            "  gc      removed %s, %s%n",
            Units.count(result.files(), "file"), Units.bytes(result.bytes()));
      }
    }
  }
}
