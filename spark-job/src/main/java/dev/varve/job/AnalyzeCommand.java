package dev.varve.job;

import dev.varve.analyze.Analysis;
import dev.varve.analyze.AnalysisReport;
import dev.varve.analyze.Analyzer;
import dev.varve.build.FileInput;
import dev.varve.build.runtime.Cluster;
import dev.varve.build.runtime.Progress;
import java.io.PrintWriter;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code varve analyze}. */
@Command(
    name = "analyze",
    description = "Tells how repetitive an input is, and what its index would take.",
    sortOptions = false,
    footerHeading = "%nExamples:%n",
    footer = {
      "  varve analyze --input ~/src/redis",
      "  varve analyze --input genomes.fa.gz --json"
    })
@SuppressWarnings("NullAway.Init") // Picocli sets the fields.
public final class AnalyzeCommand implements Runnable {
  @Spec private CommandSpec spec;
  @Mixin private InputOptions inputOptions;

  @Option(names = "--json", description = "Print one JSON object.")
  private boolean json;

  @Mixin private SparkOptions sparkOptions;

  @Override
  public void run() {
    PrintWriter err = spec.commandLine().getErr();
    FileInput input = inputOptions.toInput();
    try (Progress progress = sparkOptions.progress(err);
        Cluster cluster = sparkOptions.cluster("analyze")) {
      Analysis analysis = Analyzer.run(cluster, progress, input, Analyzer.EXACT_LIMIT);
      progress.printRemarksAndWarnings(err);
      spec.commandLine()
          .getOut()
          .print(json ? AnalysisReport.json(analysis) : AnalysisReport.text(analysis));
    }
  }
}
