package dev.varve.analyze;

import dev.varve.engine.flat.SuffixSorter;
import java.util.List;

/**
 * The measure of repetitiveness of Christiansen et al., section 5.1: the most distinct substrings
 * of any one length, divided by that length. No substring spans two documents.
 *
 * @param length the shortest length that gives the value; 0 if there is no text
 */
record Delta(double value, int length, boolean exact) {
  private static final char SEPARATOR = 256;

  /** Counts the substrings of every length from a suffix array (Lemma 5.7). */
  static Delta exactly(List<byte[]> documents) {
    char[] text = new char[documents.stream().mapToInt(document -> document.length + 1).sum()];
    int position = 0;
    for (byte[] document : documents) {
      for (byte value : document) {
        text[position++] = (char) Byte.toUnsignedInt(value);
      }
      text[position++] = SEPARATOR;
    }
    int[] shared = SuffixSorter.sharedWithPrevious(text, SuffixSorter.sort(text, SEPARATOR + 1));

    // A suffix starts a new substring of each length above what it shares, up to its document's
    // end.
    int[] changes = new int[text.length + 1];
    int rest = 0;
    for (position = text.length - 1; position >= 0; position--) {
      rest = text[position] == SEPARATOR ? 0 : rest + 1;
      changes[Math.min(shared[position], rest) + 1]++;
      changes[rest + 1]--;
    }
    Delta delta = new Delta(0, 0, true);
    for (int length = 1, distinct = 0; length < changes.length; length++) {
      distinct += changes[length];
      delta = delta.with(distinct, length);
    }
    return delta;
  }

  Delta max(Delta other) {
    return other.value > value ? other : this;
  }

  /** Takes account of the number of distinct substrings of one more length. */
  Delta with(long distinct, int ofLength) {
    return max(new Delta((double) distinct / ofLength, ofLength, exact));
  }
}
