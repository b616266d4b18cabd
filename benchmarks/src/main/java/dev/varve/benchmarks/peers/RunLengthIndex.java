package dev.varve.benchmarks.peers;

import static java.nio.charset.StandardCharsets.US_ASCII;

import dev.varve.benchmarks.results.Metrics;
import dev.varve.benchmarks.results.Results;
import dev.varve.benchmarks.results.Sheet;
import dev.varve.benchmarks.workload.Agreement;
import dev.varve.benchmarks.workload.ScannedPattern;
import dev.varve.benchmarks.workload.Stopwatch;
import dev.varve.benchmarks.workload.Text;
import dev.varve.benchmarks.workload.Workload;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * What the r-index and Move-r share: programs that read a Pizza&amp;Chili pattern file, time their
 * own search without the loading, and print a total.
 *
 * <p>The file repeats the patterns until the search lasts about half a second. That outgrows the
 * r-index's millisecond clock and its progress lines, and warms the caches as Varve's passes do.
 */
abstract class RunLengthIndex implements PeerIndex {
  private static final double CLOCK_TICK_SECONDS = 1e-3;
  private static final int MOST_REPEATS = 4000;

  /** For each metric, how often its patterns are repeated. The first round finds that out. */
  private final Map<String, Integer> repeatsByMetric = new HashMap<>();

  /** What a program says of its own run. */
  record Totals(double seconds, long occurrences) {}

  /** Runs the program for an operation, which is "count" or "locate". */
  abstract Totals search(String operation, Path folder, Path patterns) throws IOException;

  @Override
  public final Optional<Results.Step> queries(Text text, Path folder, Workload workload) {
    return Optional.of(
        sheet -> {
          for (Workload.Group group : workload.groups()) {
            count(folder, group.present(), Metrics.count(group.length()), sheet);
            count(folder, group.absent(), Metrics.countAbsent(group.length()), sheet);
            locate(folder, group, sheet);
          }
        });
  }

  /** Reads the whole number that follows a label in a program's output. */
  static long numberAfter(String label, String output) throws IOException {
    Matcher matcher = Pattern.compile(Pattern.quote(label) + "(\\d+)").matcher(output);
    if (!matcher.find()) {
      throw new IOException(
          "no '" + label + "' in the output: " + output.lines().limit(3).toList());
    }
    return Long.parseLong(matcher.group(1));
  }

  private void count(Path folder, List<ScannedPattern> scannedPatterns, String metric, Sheet sheet)
      throws IOException {
    if (!scannedPatterns.isEmpty()) {
      sheet.put(
          metric,
          secondsPerPass("count", metric, folder, scannedPatterns) * 1e6 / scannedPatterns.size());
    }
  }

  private void locate(Path folder, Workload.Group group, Sheet sheet) throws IOException {
    List<ScannedPattern> located = group.located();
    if (!located.isEmpty()) {
      String metric = Metrics.locate(group.length());
      double seconds = secondsPerPass("locate", metric, folder, located);
      sheet.put(metric, seconds * 1e9 / total(located));
      sheet.put(Metrics.locatePerPattern(group.length()), seconds * 1e6 / located.size());
    }
  }

  private double secondsPerPass(
      String operation, String metric, Path folder, List<ScannedPattern> scannedPatterns)
      throws IOException {
    int repeats = repeatsByMetric.getOrDefault(metric, 1);
    double seconds = seconds(operation, folder, scannedPatterns, repeats);
    // A first pass is cold, and so asks for too few repeats: the next run corrects that.
    while (seconds < Stopwatch.MEASURED_SECONDS / 2 && repeats < MOST_REPEATS) {
      double wanted =
          repeats * Stopwatch.MEASURED_SECONDS / Math.max(seconds, CLOCK_TICK_SECONDS / 2);
      repeats = Math.min(MOST_REPEATS, (int) Math.ceil(wanted));
      seconds = seconds(operation, folder, scannedPatterns, repeats);
    }
    repeatsByMetric.put(metric, repeats);
    return seconds / repeats;
  }

  private double seconds(
      String operation, Path folder, List<ScannedPattern> scannedPatterns, int repeats)
      throws IOException {
    Path file = folder.resolve("patterns");
    try (OutputStream output = new BufferedOutputStream(Files.newOutputStream(file))) {
      String header =
          "# number="
              + scannedPatterns.size() * repeats
              + " length="
              + scannedPatterns.get(0).pattern().length
              + " file=text forbidden=\n";
      output.write(header.getBytes(US_ASCII));
      for (int i = 0; i < scannedPatterns.size() * repeats; i++) {
        output.write(scannedPatterns.get(i % scannedPatterns.size()).pattern());
      }
    }
    Totals totals = search(operation, folder, file);
    Agreement.check(
        "the total of " + operation + " from " + scannedPatterns.get(0),
        total(scannedPatterns) * repeats,
        totals.occurrences());
    return totals.seconds();
  }

  private static long total(List<ScannedPattern> scannedPatterns) {
    return scannedPatterns.stream().mapToLong(ScannedPattern::occurrencesInText).sum();
  }
}
