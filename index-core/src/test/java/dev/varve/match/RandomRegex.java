package dev.varve.match;

import java.util.List;
import java.util.Random;

/** One regular expression, in RE2's syntax and in that of {@code java.util.regex}. */
record RandomRegex(String re2, String java) {
  /** Stands in a test's strings for a byte that is not UTF-8, which nothing matches. */
  static final char INVALID = '\uFFFF';

  private static final String WORD = "(?-i:[A-Za-z0-9_])";
  private static final String WORD_EDGE =
      "(?<=" + WORD + ")(?!" + WORD + ")|(?<!" + WORD + ")(?=" + WORD + ")";
  private static final List<String> ALIKE =
      List.of(
          "a",
          "a",
          "b",
          "b",
          "A",
          "k",
          "é",
          "É",
          "€",
          "😀",
          " ",
          "1",
          "ab",
          "ba",
          "abk",
          "[ab]",
          "[Aa]",
          "[a-k]",
          "[]|a]",
          "\\|",
          "\\d",
          "\\s",
          "[é-ӿ₠-€]",
          "(?-i:\\p{Lu})",
          "(?:\\Qa|\\E)");
  private static final List<RandomRegex> DIFFERENT =
      List.of(
          new RandomRegex(".", "[^" + INVALID + "]"),
          new RandomRegex("[^a]", "[^a" + INVALID + "]"),
          new RandomRegex("\\S", "[^\\s" + INVALID + "]"),
          new RandomRegex("(?-i:\\w)", WORD),
          new RandomRegex("[[:digit:]|]", "[0-9|]"),
          new RandomRegex("^", "\\A"),
          new RandomRegex("$", "\\z"),
          new RandomRegex("\\b", "(?:" + WORD_EDGE + ")"),
          new RandomRegex("\\B", "(?!" + WORD_EDGE + ")"));
  private static final List<String> REPEATS =
      List.of("*", "+", "?", "+?", "{2}", "{1,3}", "{2,}", "{0,2}");

  static RandomRegex next(Random random, int depth) {
    if (depth == 0) {
      String alike = pick(random, ALIKE);
      return random.nextInt(3) == 0 ? pick(random, DIFFERENT) : new RandomRegex(alike, alike);
    }
    RandomRegex first = next(random, depth - 1);
    return switch (random.nextInt(9)) {
      case 0 -> first.join("|", next(random, depth - 1)).within("(", ")");
      case 1 -> first.within("(?:", ")" + pick(random, REPEATS));
      case 2 -> first.join("", next(random, 0).within("(?:", ")" + pick(random, REPEATS)));
      case 3 -> first.within(random.nextBoolean() ? "(?i:" : "(?:", ")");
      default -> first.join("", next(random, random.nextInt(depth)));
    };
  }

  RandomRegex join(String operator, RandomRegex other) {
    return new RandomRegex(re2 + operator + other.re2, java + operator + other.java);
  }

  private RandomRegex within(String open, String close) {
    return new RandomRegex(open + re2 + close, open + java + close);
  }

  private static <T> T pick(Random random, List<T> choices) {
    return choices.get(random.nextInt(choices.size()));
  }
}
