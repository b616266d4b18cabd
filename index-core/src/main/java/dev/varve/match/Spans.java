package dev.varve.match;

import dev.varve.engine.Occurrences;

/** Occurrences that can tell their extent. Asking may read the text, so ask only on need. */
public interface Spans extends Occurrences {
  /** The length in bytes of the longest match at this offset: at least 1. */
  default long length() {
    return lengthUpTo(Long.MAX_VALUE);
  }

  /** The length, or the limit if that is less, which can spare reading the rest of a long line. */
  long lengthUpTo(long limit);

  /** Whether the pattern's reverse complement matches here and the pattern itself does not. */
  boolean reverseStrand();
}
