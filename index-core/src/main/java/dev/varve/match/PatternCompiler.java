package dev.varve.match;

import dev.varve.grammar.Fingerprints;
import java.util.Arrays;

/** Chooses how a pattern is searched. */
final class PatternCompiler {
  private PatternCompiler() {}

  static CompiledPattern compile(byte[] pattern, MatchOptions options, Fingerprints fingerprints) {
    if (options.regex() || options.ignoreCase() || options.mismatches() > 0) {
      throw new IllegalArgumentException("only exact literals can be searched");
    }
    byte[] forward = options.upperCased() ? Nucleotides.upperCase(pattern) : pattern;
    CompiledPattern literal = new LiteralPattern(forward, fingerprints, false);
    if (!options.bothStrands()) {
      return literal;
    }
    byte[] reverse = Nucleotides.reverseComplement(forward);
    return Arrays.equals(forward, reverse)
        ? literal
        : new BothStrands(literal, new LiteralPattern(reverse, fingerprints, true));
  }
}
