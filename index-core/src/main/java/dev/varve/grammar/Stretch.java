package dev.varve.grammar;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A piece of text and the few {@link Steps} that have the same effect on the parser, in any
 * context.
 *
 * <p>Between its first and last certain block boundary, a round parses a stretch the same way
 * wherever it stands. So the steps are the left fringe of each round going up, a core, and the
 * right fringe of each round going down.
 */
final class Stretch {
  /**
   * Two stretches in a row, and the steps from the end of the first one's core to the end of the
   * second's. The rounds in which both have fringes are already parsed.
   */
  static final class Link {
    final Stretch from;
    final Stretch to;
    final long[] steps;

    Link(Stretch from, Stretch to, long[] steps) {
      this.from = from;
      this.to = to;
      this.steps = steps;
    }
  }

  final byte[] text;
  final long[] steps;

  /** Where the right fringes start in {@link #steps}. */
  final int coreEnd;

  /** The number of rounds that have fringes, which is the round of the core. */
  final int depth;

  // The links by which this stretch was last left and last reached.
  @Nullable Link out;
  @Nullable Link in;

  Stretch(byte[] text, long[] steps, int coreEnd, int depth) {
    this.text = text;
    this.steps = steps;
    this.coreEnd = coreEnd;
    this.depth = depth;
  }

  boolean equalsRange(byte[] bytes, int from, int to) {
    return Arrays.equals(text, 0, text.length, bytes, from, to);
  }
}
