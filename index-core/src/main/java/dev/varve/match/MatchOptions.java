package dev.varve.match;

/**
 * How to read a pattern.
 *
 * @param mismatches how many of the pattern's bytes may be substituted
 * @param upperCased whether the reader upper-cased the text, so that the pattern must follow
 */
public record MatchOptions(
    boolean ignoreCase, boolean regex, boolean bothStrands, int mismatches, boolean upperCased) {
  public static final int MAX_MISMATCHES = 2;
  public static final MatchOptions LITERAL = new MatchOptions(false, false, false, 0, false);

  public MatchOptions {
    if (mismatches < 0 || mismatches > MAX_MISMATCHES) {
      throw new IllegalArgumentException(
          "the number of mismatches must be 0 to " + MAX_MISMATCHES + ", not " + mismatches);
    }
    if (regex && bothStrands) {
      throw new IllegalArgumentException(
          "a regular expression cannot be searched on both strands; write both as alternatives");
    }
    if (regex && mismatches > 0) {
      throw new IllegalArgumentException("a regular expression cannot allow mismatches");
    }
  }
}
