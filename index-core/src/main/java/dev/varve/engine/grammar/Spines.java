package dev.varve.engine.grammar;

import dev.varve.bits.ByteSink;
import dev.varve.bits.ByteSource;
import dev.varve.bits.EliasFano;
import dev.varve.bits.IntList;
import dev.varve.bits.PackedArray;

/**
 * Shortcuts down long chains of first (or last) children, so that reading k bytes from one end of a
 * rule takes O(k + log n) steps whatever the grammar's height. They stand in for the level-ancestor
 * tries of Claude and Navarro, section 4.3.
 *
 * <p>A shortcut leads to the lowest rule on the chain whose length has as many bits. It is stored
 * only where it saves many steps, so a balanced grammar has none.
 */
final class Spines {
  private static final int MIN_STEPS_SAVED = 8;

  private final EliasFano sources;
  private final PackedArray targets;

  Spines(ByteSource source) {
    sources = new EliasFano(source);
    targets = new PackedArray(source);
  }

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

  /** Returns a rule, the same or lower on its chain, that starts with the same bytes. */
  int narrow(Rules rules, int rule, long bytesNeeded) {
    if (targets.size() == 0) {
      return rule;
    }
    int index = sources.lowerBound(rule);
    if (index == targets.size() || sources.get(index) != rule) {
      return rule;
    }
    int target = targets.getInt(index);
    return rules.length(target) >= bytesNeeded ? target : rule;
  }
}
