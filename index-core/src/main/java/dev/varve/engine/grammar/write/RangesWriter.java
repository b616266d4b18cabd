package dev.varve.engine.grammar.write;

import static dev.varve.grammar.Grammar.FIRST_RULE;

import dev.varve.bits.BitBuffer;
import dev.varve.bits.ByteSink;
import dev.varve.bits.EliasFano;
import dev.varve.bits.PackedArray;
import dev.varve.bits.WaveletMatrix;
import dev.varve.engine.grammar.ranges.Strips;
import dev.varve.engine.grammar.sorted.FlatGrammar;
import dev.varve.engine.grammar.sorted.FlatUses;
import dev.varve.engine.grammar.sorted.SortedGrammar;

/** Writes {@link Strips}, then {@code RangeSums}. */
final class RangesWriter {
  private RangesWriter() {}

  /** Weighs the points that a pattern longer than {@code reach} can cross. */
  static void write(ByteSink sink, SortedGrammar sorted, int reach) {
    FlatGrammar grammar = sorted.grammar;
    int[] rows = sorted.rows().items;
    int[] lines = sorted.uses().stripLines(Strips.USES);
    int[] stripOfSymbol = FlatUses.stripOfSymbol(lines);
    long[] weightOfSlot = weighSlots(grammar, sorted.weights(), reach);
    int[] strips = new int[rows.length + 1];
    long[] weights = new long[strips.length];
    for (int row = 0; row < rows.length; row++) {
      strips[row] = stripOfSymbol[grammar.symbolAt(rows[row])];
      weights[row] = weightOfSlot[rows[row]];
    }
    strips[rows.length] = lines.length - 1;
    PackedArray.write(sink, lines);
    WaveletMatrix.write(sink, strips);
    writeSums(sink, strips, weights, BitBuffer.widthOf(lines.length - 1));
  }

  private static long[] weighSlots(FlatGrammar grammar, long[] weights, int reach) {
    long[] weightOfSlot = new long[grammar.cells.length];
    for (int rule = FIRST_RULE; rule < grammar.symbolCount(); rule++) {
      long weight = weights[rule] * Math.max(1, grammar.repeats(rule) - 1);
      long left = grammar.lengths[rule];
      for (int slot = grammar.starts[rule];
          slot < grammar.starts[rule + 1] && left > reach;
          slot++) {
        weightOfSlot[slot] = weight;
        left -= grammar.lengths[grammar.symbolAt(slot)];
      }
    }
    return weightOfSlot;
  }

  /** Reorders both arrays level by level, as the matrix does. */
  private static void writeSums(ByteSink sink, int[] strips, long[] weights, int height) {
    int[] oneStrips = new int[strips.length];
    long[] oneWeights = new long[strips.length];
    long[] sums = new long[strips.length + 1];
    for (int shift = height - 1; shift >= 0; shift--) {
      int zeros = 0;
      int ones = 0;
      for (int i = 0; i < strips.length; i++) {
        if ((strips[i] >>> shift & 1) == 0) {
          sums[zeros + 1] = sums[zeros] + weights[i];
          strips[zeros] = strips[i];
          weights[zeros++] = weights[i];
        } else {
          oneStrips[ones] = strips[i];
          oneWeights[ones++] = weights[i];
        }
      }
      System.arraycopy(oneStrips, 0, strips, zeros, ones);
      System.arraycopy(oneWeights, 0, weights, zeros, ones);
      EliasFano.write(sink, zeros + 1, i -> sums[i]);
    }
  }
}
