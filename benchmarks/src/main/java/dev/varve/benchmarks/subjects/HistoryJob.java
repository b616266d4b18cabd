package dev.varve.benchmarks.subjects;

import dev.varve.benchmarks.process.Job;
import dev.varve.benchmarks.results.Metrics;
import dev.varve.benchmarks.results.Sheet;
import dev.varve.benchmarks.workload.Agreement;
import dev.varve.benchmarks.workload.Stopwatch;
import dev.varve.benchmarks.workload.Stopwatch.Timing;
import dev.varve.search.Change;
import dev.varve.search.Document;
import dev.varve.search.Query;
import dev.varve.search.VarveIndex;
import java.io.File;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;

/**
 * Checks {@code history} against what git found, then times it.
 *
 * @param changes for each pattern, its changes outside merges, as "COMMIT PATH"
 */
public record HistoryJob(File index, Map<String, Set<String>> changes, Set<String> merges)
    implements Job {
  @Override
  public void measure(Sheet sheet) throws IOException {
    try (VarveIndex opened = Launcher.open(index.toPath())) {
      for (Map.Entry<String, Set<String>> expected : changes.entrySet()) {
        Set<String> found = new TreeSet<>();
        for (Change change : opened.history(Query.of(expected.getKey())).toList()) {
          Document document = change.document();
          if (!merges.contains(document.version())) {
            found.add(document.version() + " " + document.series());
          }
        }
        Agreement.checkEqual("the history of " + expected.getKey(), expected.getValue(), found);
      }
      Timing timing =
          Stopwatch.time(
              List.copyOf(changes.keySet()),
              pattern -> opened.history(Query.of(pattern)).mapToLong(Change::after).sum());
      sheet.put(Metrics.HISTORY_WARM, timing.secondsEach() * 1e3, timing.note());
    }
  }
}
