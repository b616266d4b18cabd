package dev.varve.engine.grammar.write;

import static dev.varve.grammar.Grammar.FIRST_RULE;

import dev.varve.bits.ByteSink;
import dev.varve.bits.PackedArray;
import dev.varve.engine.grammar.count.WeightSums;
import dev.varve.engine.grammar.sorted.FlatGrammar;

/** Writes the weights of the lightest points by row, which {@link WeightSums} reads first. */
final class LightWeightsWriter {
  private static final int MAX_WEIGHT = 3;

  /** Per slot, its rule's weight if it is a light point. */
  private final byte[] bySlot;

  private int lightPoints;

  LightWeightsWriter(FlatGrammar grammar, long[] weights) {
    bySlot = new byte[grammar.cells.length];
    for (int rule = FIRST_RULE; rule < grammar.symbolCount(); rule++) {
      // That leaves out a run's only slot, whose weight depends on the pattern.
      int last = grammar.starts[rule + 1] - 1;
      for (int slot = grammar.starts[rule]; slot < last && weights[rule] <= MAX_WEIGHT; slot++) {
        bySlot[slot] = (byte) weights[rule];
        lightPoints++;
      }
    }
  }

  /** A heavy point takes a read more with them, so they pay only where most points are light. */
  boolean pays(int[] rows) {
    return 3L * lightPoints > 2L * rows.length;
  }

  void write(ByteSink sink, int[] rows) {
    PackedArray.write(sink, rows.length, row -> bySlot[rows[row]]);
  }
}
