package dev.varve.benchmarks.workload;

import java.io.IOException;
import java.util.List;

/** Times queries inside a JVM, warm, on the calling thread. */
public final class Stopwatch {
  /** The least time that one measurement lasts, here and in the peers' programs. */
  public static final double MEASURED_SECONDS = 0.5;

  private static final double WARM_UP_SECONDS = 0.7;
  private static final double LONGEST_PASS_SECONDS = 2.5;

  /** Asks one question, checks the answer, and returns the units of work in it. */
  @FunctionalInterface
  public interface Query<T> {
    long ask(T question) throws IOException;
  }

  /** The mean of one pass over the first {@code asked} of the {@code given} questions. */
  public record Timing(double seconds, long units, int asked, int given) {
    public double secondsEach() {
      return seconds / asked;
    }

    public double nanosecondsPerUnit() {
      return seconds * 1e9 / units;
    }

    /** Says so if a slow subject did not get through all the questions. */
    public String note() {
      return asked < given ? "first " + asked + " of " + given : "";
    }
  }

  private Stopwatch() {}

  /** Warms up, then repeats whole passes. Questions that would make a pass too long are cut. */
  public static <T> Timing time(List<T> questions, Query<T> query) throws IOException {
    long start = System.nanoTime();
    int asked = askFor(LONGEST_PASS_SECONDS, questions, query);
    if (asked < questions.size()) {
      // The first pass may have been slow only because it was cold.
      asked = askFor(LONGEST_PASS_SECONDS, questions, query);
    }
    List<T> kept = questions.subList(0, asked);
    while (secondsSince(start) < WARM_UP_SECONDS) {
      pass(kept, query);
    }
    start = System.nanoTime();
    int passes = 0;
    long units;
    do {
      units = pass(kept, query);
      passes++;
    } while (secondsSince(start) < MEASURED_SECONDS);
    return new Timing(secondsSince(start) / passes, units, asked, questions.size());
  }

  public static double secondsSince(long startNanoseconds) {
    return (System.nanoTime() - startNanoseconds) / 1e9;
  }

  private static <T> int askFor(double seconds, List<T> questions, Query<T> query)
      throws IOException {
    long start = System.nanoTime();
    int asked = 0;
    do {
      query.ask(questions.get(asked++));
    } while (asked < questions.size() && secondsSince(start) < seconds);
    return asked;
  }

  private static <T> long pass(List<T> questions, Query<T> query) throws IOException {
    long units = 0;
    for (T question : questions) {
      units += query.ask(question);
    }
    return units;
  }
}
