package dev.varve.job;

import dev.varve.build.BuildOutcome;
import dev.varve.build.runtime.Failures;
import dev.varve.build.runtime.Progress;
import dev.varve.build.runtime.Units;
import dev.varve.store.Manifest;
import java.io.PrintWriter;
import java.lang.management.ManagementFactory;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;

/** A build's last lines, for people. */
final class Summary {
  private static final int SKIPPED_SHOWN = 20;

  private Summary() {}

  static void print(BuildOutcome outcome, Progress progress, PrintWriter out) {
    Manifest manifest = outcome.manifest();
    int layers = manifest.layout().layers().size();
    String state =
        outcome.published()
            ? "Published"
            : outcome.writtenShards() == 0
                ? "Nothing changed; kept"
                : "Same shards as before; kept";
    out.printf(
        "%s generation %s of %s in %s%n",
        state,
        manifest.generation(),
        Failures.printable(outcome.index()),
        Units.seconds(secondsSinceLaunch()));
    out.printf(
        "  text    %s in %s%n",
        Units.bytes(manifest.textBytes()), Units.count(manifest.documents(), "document"));
    out.printf(
        "  index   %s in %s, %s, tuned %s%s%n",
        Units.bytes(manifest.indexBytes()),
        Units.count(manifest.shards().size(), "shard")
            + (layers > 1 ? " and " + layers + " layers" : ""),
        engines(manifest),
        manifest.settings().tune(),
        ratio(manifest));
    out.printf("  parts   %s parsed, %s reused%n", outcome.parsedParts(), outcome.reusedParts());
    out.printf(
        "  shards  %s written, %s reused%n", outcome.writtenShards(), outcome.reusedShards());
    printSkipped(manifest.skipped(), out);
    progress.printRemarksAndWarnings(out);
    out.flush();
  }

  private static String engines(Manifest manifest) {
    Map<String, Integer> engines = manifest.engines();
    return engines.size() == 1
        ? manifest.engine() + " engine"
        : engines.entrySet().stream()
            .map(engine -> engine.getValue() + " of " + engine.getKey())
            .collect(Collectors.joining(" and "));
  }

  private static String ratio(Manifest manifest) {
    double times = (double) manifest.textBytes() / manifest.indexBytes();
    return times < 1.05 ? "" : String.format(Locale.ROOT, ", %.1f times smaller", times);
  }

  static void printSkipped(List<String> skipped, PrintWriter out) {
    skipped.stream()
        .limit(SKIPPED_SHOWN)
        .forEach(problem -> out.println("  skipped " + Failures.printable(problem)));
    if (skipped.size() > SKIPPED_SHOWN) {
      out.printf("  skipped %s more, listed in the manifest%n", skipped.size() - SKIPPED_SHOWN);
    }
  }

  static double secondsSinceLaunch() {
    return ManagementFactory.getRuntimeMXBean().getUptime() / 1000.0;
  }
}
