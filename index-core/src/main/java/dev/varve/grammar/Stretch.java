package dev.varve.grammar;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A piece of text and the few steps that have the same effect on {@link Rounds}, in any context.
 *
 * <p>Between its first and last certain block boundary, a round parses a stretch the same way
 * wherever it stands. So the steps are the left fringe of each round going up, a core, and the
 * right fringe of each round going down.
 */
final class Stretch {
  private static final int SYMBOL_BITS = 32;
  private static final int LEVEL_SHIFT = 56;
  private static final int OBJECT_BYTES = 72;

  final byte[] text;

  /** Pairs: a round, a count and a symbol in one word; then the symbol's fingerprint. */
  private final long[] steps;

  /** The stretch that came after this one last time. */
  @Nullable Stretch successor;

  Stretch(byte[] text, long[] steps) {
    this.text = text;
    this.steps = steps;
  }

  /** The step that pushes a run into a round. A count of 0 ends the round's block instead. */
  static long step(int level, int symbol, int count) {
    return (long) level << LEVEL_SHIFT | (long) count << SYMBOL_BITS | symbol;
  }

  boolean equalsRange(byte[] bytes, int from, int to) {
    return Arrays.equals(text, 0, text.length, bytes, from, to);
  }

  void replay(Rounds rounds) {
    for (int i = 0; i < steps.length; i += 2) {
      long step = steps[i];
      int level = (int) (step >>> LEVEL_SHIFT);
      int count = (int) (step >>> SYMBOL_BITS) & ((1 << (LEVEL_SHIFT - SYMBOL_BITS)) - 1);
      if (count == 0) {
        rounds.endBlock(level);
      } else {
        rounds.push(level, (int) step, steps[i + 1], count);
      }
    }
  }

  long heapBytes() {
    return OBJECT_BYTES + text.length + (long) Long.BYTES * steps.length;
  }
}
