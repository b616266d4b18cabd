package dev.varve.grammar;

import dev.varve.bits.LongList;

/**
 * Recorded calls on {@link Rounds}. A step is two words: a round, a count and a symbol; then the
 * symbol's fingerprint. It pushes that run, or with a count of 0 ends the round's block.
 */
final class Steps {
  private static final int COUNT_SHIFT = 32;
  private static final int LEVEL_SHIFT = 56;

  private Steps() {}

  static long push(int level, int symbol, int count) {
    return (long) level << LEVEL_SHIFT | (long) count << COUNT_SHIFT | symbol;
  }

  static long endBlock(int level) {
    return push(level, 0, 0);
  }

  static int level(long step) {
    return (int) (step >>> LEVEL_SHIFT);
  }

  static void replay(long[] steps, int from, int to, Rounds rounds) {
    for (int i = from; i < to; i += 2) {
      long step = steps[i];
      int count = (int) (step >>> COUNT_SHIFT) & ((1 << (LEVEL_SHIFT - COUNT_SHIFT)) - 1);
      if (count == 0) {
        rounds.endBlock(level(step));
      } else {
        rounds.push(level(step), (int) step, steps[i + 1], count);
      }
    }
  }

  static void copy(long[] steps, int from, int to, LongList target) {
    for (int i = from; i < to; i++) {
      target.add(steps[i]);
    }
  }
}
