package dev.varve.benchmarks.suites;

import dev.varve.benchmarks.peers.Ripgrep;
import dev.varve.benchmarks.results.Metrics;
import dev.varve.benchmarks.results.Names;
import dev.varve.benchmarks.results.Results;
import dev.varve.benchmarks.results.Sheet;
import dev.varve.benchmarks.subjects.ListingJob;
import dev.varve.benchmarks.subjects.ListingJob.Group;
import dev.varve.benchmarks.subjects.ListingJob.Question;
import dev.varve.benchmarks.subjects.ListingJob.Syntax;
import dev.varve.benchmarks.workload.Sampler;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/** Listing documents with {@code -i} and with regular expressions, beside ripgrep. */
record PatternsSuite(Bench bench, Prepared corpus) {
  private static final String STEP = "regex";
  private static final int WORDS = 3;

  /** A commit id, a constant with a number, and a camel-case name with one. */
  private static final List<String> WITHOUT_LITERAL =
      List.of("[0-9a-f]{40}", "[A-Z]{4}[0-9]{3}", "[a-z]{3}[A-Z][a-z]+[0-9]{2}");

  void run() throws IOException {
    List<Group> groups = new ArrayList<>();
    Results.Step ripgrep =
        sheet -> {
          List<String> words = new Sampler(corpus.text()).words(12, WORDS, "\\w+");
          if (words.isEmpty()) {
            throw new IOException("found no word of 12 bytes in the text");
          }
          List<String> regexes = words.stream().map(word -> word + "[A-Za-z_]*[ (;,]").toList();
          groups.add(ask(Metrics.IGNORE_CASE, words, Syntax.IGNORE_CASE, sheet));
          groups.add(ask(Metrics.REGEX_WITH_LITERAL, regexes, Syntax.REGEX, sheet));
          groups.add(ask(Metrics.REGEX_WITHOUT_LITERAL, WITHOUT_LITERAL, Syntax.REGEX, sheet));
        };
    if (bench.has(corpus.name(), Names.RIPGREP, STEP, List.of(Ripgrep.PROGRAM))
        && bench.results().step(corpus.name(), Names.RIPGREP, STEP, ripgrep)) {
      bench.job(corpus.name(), Names.VARVE, STEP, new ListingJob(corpus.index().toFile(), groups));
    }
  }

  /** Times ripgrep, and makes its answers the ones that Varve must give. */
  private Group ask(String metric, List<String> patterns, Syntax syntax, Sheet sheet)
      throws IOException {
    Ripgrep ripgrep = new Ripgrep(bench.programs(), corpus.text());
    List<Question> questions = new ArrayList<>();
    double seconds = 0;
    for (String pattern : patterns) {
      String regex = syntax == Syntax.IGNORE_CASE ? "(?i)" + pattern : pattern;
      questions.add(new Question(pattern, syntax, ripgrep.documents(regex)));
      seconds += ripgrep.searchSeconds(regex);
    }
    sheet.put(metric, seconds * 1e3 / patterns.size());
    return new Group(metric, 1e3, questions);
  }
}
