package dev.varve.benchmarks.suites;

import dev.varve.benchmarks.peers.GitLog;
import dev.varve.benchmarks.process.Programs.Finished;
import dev.varve.benchmarks.results.Metrics;
import dev.varve.benchmarks.results.Names;
import dev.varve.benchmarks.results.Results;
import dev.varve.benchmarks.results.Sheet;
import dev.varve.benchmarks.subjects.HistoryJob;
import dev.varve.benchmarks.workload.Agreement;
import java.io.IOException;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** {@code history} beside {@code git log -S}, as a whole process and in a warm library. */
record HistorySuite(Bench bench, Prepared corpus) {
  private static final int PATTERNS = 3;
  private static final String STEP = "whole-history";

  void run(Corpus source) throws IOException {
    String name = corpus.name();
    if (!source.isRepository() || !bench.has(name, Names.GIT, STEP, List.of(GitLog.PROGRAM))) {
      return;
    }
    GitLog git = new GitLog(bench.programs(), source.input(), bench.settings().refs);
    Map<String, Set<String>> changes = new LinkedHashMap<>();
    Set<String> merges = new HashSet<>();
    Results.Step search =
        sheet -> {
          merges.addAll(git.merges());
          List<String> phrases = corpus.phrases(PATTERNS);
          double seconds = 0;
          for (String phrase : phrases) {
            GitLog.Changes found = git.search(phrase);
            changes.put(phrase, found.changes());
            seconds += found.seconds();
          }
          sheet.put(Metrics.HISTORY_PROCESS, seconds * 1e3 / phrases.size());
        };
    if (bench.results().step(name, Names.GIT, STEP, search)) {
      bench.job(
          name,
          Names.VARVE,
          STEP + "-warm",
          new HistoryJob(corpus.index().toFile(), changes, merges));
      bench.results().step(name, Names.VARVE, STEP, sheet -> asProcess(changes, merges, sheet));
    }
  }

  private void asProcess(Map<String, Set<String>> changes, Set<String> merges, Sheet sheet)
      throws IOException {
    double seconds = 0;
    for (Map.Entry<String, Set<String>> expected : changes.entrySet()) {
      String phrase = expected.getKey();
      Finished run =
          bench
              .programs()
              .median(bench.varve().command("history", "--json", corpus.index(), phrase), 0);
      long rows = run.output().lines().filter(row -> !merges.contains(version(row))).count();
      Agreement.check("the number of changes of " + phrase, expected.getValue().size(), rows);
      seconds += run.seconds();
    }
    sheet.put(Metrics.HISTORY_PROCESS, seconds * 1e3 / changes.size());
  }

  private static String version(String row) {
    return row.replaceFirst(".*?\"version\": ?\"(\\w+)\".*", "$1");
  }
}
