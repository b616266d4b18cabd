package dev.varve.input.plan;

import dev.varve.input.FileFormat;
import dev.varve.input.InputException;
import dev.varve.input.InputFile;
import dev.varve.input.Plan;
import dev.varve.input.PlanContext;
import dev.varve.input.ReadOptions;
import dev.varve.input.Source;
import dev.varve.input.Split;
import dev.varve.input.folder.FileSplit;
import dev.varve.input.folder.Snapshots;
import dev.varve.input.plan.Survey.Found;
import dev.varve.input.sequence.FastaFormat;
import dev.varve.input.sequence.FastqFormat;
import dev.varve.input.table.CsvFormat;
import dev.varve.input.table.JsonLinesFormat;
import dev.varve.input.table.ParquetFormat;
import dev.varve.input.text.Encodings;
import dev.varve.input.text.Times;
import dev.varve.input.wiki.MediaWikiFormat;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;

/** Turns what the user gave as {@code --input} into the work of a build. */
public final class Inputs {
  private final PlanContext context;
  private final Findings findings;
  private final SourceNames names;
  private final long recordBytes;

  private Inputs(PlanContext context, Findings findings, Collection<Found> sources) {
    this.context = context;
    this.findings = findings;
    List<InputFile> named = new ArrayList<>();
    long bytes = 0;
    for (Found found : sources) {
      named.add(found.root());
      if (found.folder() != null && found.format().isTable()) {
        named.add(found.folder());
      }
      bytes += found.format().holdsRecords() ? found.root().size() : 0;
    }
    this.names = new SourceNames(named);
    this.recordBytes = bytes;
  }

  /**
   * Plans on the driver. The order of the inputs does not matter, and a repeated one counts once.
   *
   * @param inputs files, folders, globs and Hadoop URIs; those without a scheme are local
   * @throws InputException if an input is missing, or is bad and may not be skipped
   */
  public static Plan plan(List<String> inputs, PlanContext context) throws IOException {
    checkOptions(context.options());
    try {
      Storage storage = new Storage(context.hadoop());
      Findings findings = new Findings(context.options().skipBad());
      Survey survey = new Survey(context, storage, findings);
      for (String input : inputs) {
        new Globs(storage).expand(input).forEach(survey::add);
      }
      Inputs planner = new Inputs(context, findings, survey.sources());
      for (Found found : survey.sources()) {
        try {
          planner.add(found);
        } catch (InputException problem) {
          findings.reject(problem);
        }
      }
      return findings.toPlan(context.partitions());
    } catch (UncheckedIOException e) {
      throw e.getCause();
    }
  }

  /** A mistyped option is no fault of a file, so it must fail even under --skip-bad. */
  private static void checkOptions(ReadOptions options) {
    Times.forFormat(options.timeFormat());
    if (options.encoding() != null) {
      Encodings.named(options.encoding());
    }
  }

  private void add(Found found) throws IOException {
    String source = names.of(found.root());
    switch (found.format()) {
      case GIT ->
          findings.add(
              new Repositories().plan(new Source(source, found.root(), null, ""), context), false);
      case FILES -> addFiles(source, found);
      case SNAPSHOTS -> addSnapshots(source, found);
      case FASTA -> addRecords(new FastaFormat(), found);
      case FASTQ -> addRecords(new FastqFormat(), found);
      case MEDIAWIKI -> addRecords(new MediaWikiFormat(), found);
      case PARQUET -> addRecords(new ParquetFormat(), found);
      case JSONL -> addRecords(new JsonLinesFormat(), found);
      case CSV -> addRecords(new CsvFormat(), found);
    }
  }

  private void addFiles(String source, Found found) {
    boolean skipBad = context.options().skipBad();
    List<Split> splits =
        found.tree().files().stream()
            .<Split>map(file -> FileSplit.of(source, found.root(), file, skipBad))
            .toList();
    findings.add(Plan.of(splits), true);
  }

  private void addSnapshots(String source, Found found) {
    Tree tree = found.tree();
    if (tree.subfolders().isEmpty()) {
      throw found.root().problem("no snapshots: it should hold a subfolder for each version");
    }
    Snapshots snapshots = new Snapshots(found.root(), tree.subfolders(), tree.files());
    snapshots.looseFiles().forEach(it -> findings.remark("passed over, being in no snapshot", it));
    findings.add(Plan.of(snapshots.splits(source, context.options().skipBad())), true);
  }

  private void addRecords(FileFormat format, Found found) throws IOException {
    InputFile file = found.root();
    InputFile folder = found.format().isTable() ? found.folder() : null;
    Source source =
        folder == null
            ? new Source(names.of(file), file, null, "")
            : new Source(
                names.of(file),
                file,
                names.of(folder),
                new String(file.pathBelow(folder), StandardCharsets.UTF_8));
    Plan plan = format.plan(source, context.withPartitions(partitionsFor(file)));
    findings.add(plan, plan.splits().size() == 1);
  }

  /** A file's part of the partitions. It goes by halves, so other files rarely move its cuts. */
  private int partitionsFor(InputFile file) {
    int partitions = context.partitions();
    for (long size = file.size() * 2; size <= recordBytes && partitions > 1; size *= 2) {
      partitions = (partitions + 1) / 2;
    }
    return partitions;
  }
}
