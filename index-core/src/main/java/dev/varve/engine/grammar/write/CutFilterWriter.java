package dev.varve.engine.grammar.write;

import static dev.varve.engine.grammar.ranges.CutFilter.LONG_KEY;
import static dev.varve.engine.grammar.ranges.CutFilter.SHORT_KEY;
import static dev.varve.grammar.Grammar.FIRST_RULE;

import dev.varve.bits.ByteSink;
import dev.varve.bits.Capacity;
import dev.varve.bits.PackedArray;
import dev.varve.engine.grammar.ranges.CutFilter;
import dev.varve.engine.grammar.sorted.FlatGrammar;
import dev.varve.engine.grammar.sorted.SortedGrammar;
import dev.varve.engine.grammar.sorted.SortedStrings;
import java.util.function.IntToLongFunction;

/** Writes a {@link CutFilter}. */
final class CutFilterWriter {
  /** More would let fewer cuts pass in vain. */
  private static final int CELLS_PER_SLOT = 4;

  private final byte[] grades;

  private CutFilterWriter(int cells) {
    grades = new byte[cells];
  }

  static void write(ByteSink sink, SortedGrammar sorted) {
    FlatGrammar grammar = sorted.grammar;
    CutFilterWriter writer =
        new CutFilterWriter(
            (int) Math.min(Capacity.MAX, CELLS_PER_SLOT * (grammar.cells.length + 1L)));
    long[] rests = rests(grammar);
    writer.add(sorted.rules(), -1, rule -> grammar.lengths[rule]);
    writer.add(sorted.rows(), 1, slot -> rests[slot]);
    PackedArray.write(sink, writer.grades.length, cell -> writer.grades[cell]);
  }

  /** Per slot, how much of its rule follows its symbol's first copy. */
  private static long[] rests(FlatGrammar grammar) {
    long[] rests = new long[grammar.cells.length];
    for (int rule = FIRST_RULE; rule < grammar.symbolCount(); rule++) {
      long rest = grammar.lengths[rule];
      for (int slot = grammar.starts[rule]; slot < grammar.starts[rule + 1]; slot++) {
        rest -= grammar.lengths[grammar.symbolAt(slot)];
        rests[slot] = rest;
      }
    }
    return rests;
  }

  private void add(SortedStrings axis, int step, IntToLongFunction lengths) {
    byte[] text = new byte[LONG_KEY];
    int from = step > 0 ? 0 : LONG_KEY - 1;
    for (int item : axis.items) {
      long length = lengths.applyAsLong(item);
      if (length >= SHORT_KEY) {
        byte[] prefix = axis.prefix(item, LONG_KEY);
        for (int i = 0; i < prefix.length; i++) {
          text[from + i * step] = prefix[i];
        }
        raise(text, from, step, SHORT_KEY, length);
        raise(text, from, step, LONG_KEY, length);
      }
    }
  }

  private void raise(byte[] text, int from, int step, int keyBytes, long length) {
    if (length >= keyBytes) {
      int cell = CutFilter.cellOf(text, from, step, keyBytes, grades.length);
      grades[cell] = (byte) Math.max(grades[cell], CutFilter.gradeOf(length, keyBytes));
    }
  }
}
