package dev.varve.benchmarks.workload;

/** The check that stands before every figure: a wrong answer is never timed. */
public final class Agreement {
  /** Two answers to one question differ. */
  public static final class Disagreement extends RuntimeException {
    Disagreement(String message) {
      super(message);
    }
  }

  private static final int QUOTED_CHARACTERS = 150;

  private Agreement() {}

  public static void check(Object question, long expected, long found) {
    if (expected != found) {
      throw disagreement(question, expected, found);
    }
  }

  public static <T> void checkEqual(Object question, T expected, T found) {
    if (!expected.equals(found)) {
      throw disagreement(question, expected, found);
    }
  }

  private static Disagreement disagreement(Object question, Object expected, Object found) {
    return new Disagreement(
        "ANSWERS DISAGREE on "
            + question
            + ": expected "
            + cut(expected)
            + ", found "
            + cut(found));
  }

  private static String cut(Object answer) {
    String text = answer.toString();
    return text.length() > QUOTED_CHARACTERS ? text.substring(0, QUOTED_CHARACTERS) + "..." : text;
  }
}
