package dev.varve.benchmarks.subjects;

import dev.varve.benchmarks.process.Job;
import dev.varve.benchmarks.results.Sheet;
import dev.varve.benchmarks.workload.Agreement;
import dev.varve.benchmarks.workload.Stopwatch;
import dev.varve.benchmarks.workload.Stopwatch.Timing;
import dev.varve.search.Query;
import dev.varve.search.VarveIndex;
import java.io.File;
import java.io.IOException;
import java.io.Serializable;
import java.util.List;

/** Lists documents for groups of questions, and records the mean time of each group. */
public record ListingJob(File index, List<Group> groups) implements Job {
  /** How a question's pattern is read. */
  public enum Syntax {
    LITERAL,
    IGNORE_CASE,
    REGEX
  }

  /** A pattern and the number of documents that hold it. */
  public record Question(String pattern, Syntax syntax, long documents) implements Serializable {
    Query query() {
      return switch (syntax) {
        case LITERAL -> Query.of(pattern);
        case IGNORE_CASE -> Query.of(pattern).ignoringCase();
        case REGEX -> Query.of(pattern).asRegex();
      };
    }
  }

  /** Questions that make one figure, in the unit of which a second has {@code perSecond}. */
  public record Group(String metric, double perSecond, List<Question> questions)
      implements Serializable {}

  @Override
  public void measure(Sheet sheet) throws IOException {
    try (VarveIndex opened = Launcher.open(index.toPath())) {
      for (Group group : groups) {
        double seconds = 0;
        if (group.questions().get(0).syntax() == Syntax.LITERAL) {
          seconds = time(opened, group.questions()).secondsEach();
        } else {
          // One by one, so that a slow question is never cut from the mean.
          for (Question question : group.questions()) {
            seconds += time(opened, List.of(question)).seconds() / group.questions().size();
          }
        }
        sheet.put(group.metric(), seconds * group.perSecond());
      }
    }
  }

  private static Timing time(VarveIndex index, List<Question> questions) throws IOException {
    return Stopwatch.time(
        questions,
        question -> {
          long documents = QueryJob.list(index, question.query());
          Agreement.check(question, question.documents(), documents);
          return documents;
        });
  }
}
