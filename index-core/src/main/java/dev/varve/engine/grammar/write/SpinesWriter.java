package dev.varve.engine.grammar.write;

import dev.varve.bits.ByteSink;
import dev.varve.bits.EliasFano;
import dev.varve.bits.IntList;
import dev.varve.bits.PackedArray;
import dev.varve.engine.grammar.sorted.FlatGrammar;

/** Chooses and writes the {@code Spines} of one side. */
final class SpinesWriter {
  private static final int MIN_STEPS_SAVED = 8;

  private SpinesWriter() {}

  static void write(ByteSink sink, FlatGrammar grammar, boolean forward) {
    int[] lowest = new int[grammar.symbolCount()];
    int[] steps = new int[grammar.symbolCount()];
    for (int rule : grammar.bottomUp) {
      int child = grammar.symbolAt(forward ? grammar.starts[rule] : grammar.starts[rule + 1] - 1);
      boolean sameClass = grammar.lengths[child] >= Long.highestOneBit(grammar.lengths[rule]);
      lowest[rule] = sameClass ? lowest[child] : rule;
      steps[rule] = sameClass ? steps[child] + 1 : 0;
    }
    IntList sources = new IntList();
    for (int rule = 0; rule < steps.length; rule++) {
      if (steps[rule] > 0 && steps[rule] % MIN_STEPS_SAVED == 0) {
        sources.add(rule);
      }
    }
    EliasFano.write(sink, sources.size(), sources::get);
    PackedArray.write(sink, sources.size(), i -> lowest[sources.get(i)]);
  }
}
