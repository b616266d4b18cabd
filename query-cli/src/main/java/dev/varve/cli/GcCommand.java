package dev.varve.cli;

import dev.varve.cli.options.IndexLocation;
import dev.varve.store.GarbageCollector;
import dev.varve.store.IndexStore;
import java.io.IOException;
import java.util.List;
import java.util.Locale;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    description = "Remove old generations, and the files that only they need.",
    footerHeading = "%nExamples:%n",
    footer = {"  varve gc history.idx --keep 3", "  varve gc s3://bucket/history.idx --dry-run"})
final class GcCommand implements Subcommand {
  @Mixin private IndexLocation index = new IndexLocation();

  @Option(
      names = "--keep",
      paramLabel = "N",
      description =
          "Keep the newest N generations. Default: 2, since readers may still be on the one before.")
  private int keep = 2;

  @Option(names = "--dry-run", description = "Say what would be removed, and remove nothing.")
  private boolean dryRun;

  @Option(names = "--json", description = "Print one JSON object.")
  private boolean json;

  @Override
  public int run(Terminal terminal) throws IOException {
    GarbageCollector.Result result;
    try (IndexStore store = IndexStore.open(index.location(), index.settings())) {
      result = GarbageCollector.collect(store, keep, dryRun);
    }
    if (result.runningBuilds() > 0) {
      terminal.warn("a build is running and may need any file, so nothing was removed");
    }
    result.warnings().forEach(terminal::warn);
    if (json) {
      printJson(terminal, result);
    } else {
      terminal.printLine(
          String.format(
              Locale.ROOT,
              "%s %,d files (%,d bytes); generations removed: %s; kept: %s",
              dryRun ? "would remove" : "removed",
              result.files(),
              result.bytes(),
              span(result.removedGenerations()),
              span(result.keptGenerations())));
    }
    return ExitStatus.DONE;
  }

  private void printJson(Terminal terminal, GarbageCollector.Result result) throws IOException {
    JsonPrinter.printOne(
        terminal,
        (generator, fields) -> {
          generator.writeNumberField("kept_generations", result.keptGenerations().size());
          generator.writeNumberField("removed_generations", result.removedGenerations().size());
          generator.writeNumberField("removed_files", result.files());
          generator.writeNumberField("removed_bytes", result.bytes());
          generator.writeNumberField("running_builds", result.runningBuilds());
          generator.writeBooleanField("dry_run", dryRun);
        });
  }

  private static String span(List<Long> generations) {
    return switch (generations.size()) {
      case 0 -> "none";
      case 1 -> generations.get(0).toString();
      default -> generations.get(0) + " to " + generations.get(generations.size() - 1);
    };
  }
}
