package dev.varve.engine.grammar.write;

import static dev.varve.grammar.Grammar.FIRST_RULE;

import dev.varve.bits.ByteSink;
import dev.varve.bits.PackedArray;
import dev.varve.engine.grammar.sorted.FlatGrammar;
import dev.varve.engine.grammar.sorted.FlatUses;
import java.util.Comparator;
import java.util.stream.IntStream;

/** Writes the table of {@code WeightSums}, then its {@code RunPoints}. */
final class WeightSumsWriter {
  private WeightSumsWriter() {}

  /** Takes how many rows, and about how many uses of symbols, lie between the table's lines. */
  static void write(
      ByteSink sink,
      FlatGrammar grammar,
      long[] weights,
      int[] rows,
      FlatUses uses,
      int stripRows) {
    int[] lines = uses.stripLines(stripRows);
    int[] stripOfSlot = new int[grammar.cells.length];
    for (int row = 0; row < rows.length; row++) {
      stripOfSlot[rows[row]] = row / stripRows;
    }
    int[] stripOfSymbol = FlatUses.stripOfSymbol(lines);

    int width = lines.length;
    long[] sums = new long[(rows.length / stripRows + 2) * width];
    for (int rule = FIRST_RULE; rule < grammar.symbolCount(); rule++) {
      long weight = weights[rule] * Math.max(1, grammar.repeats(rule) - 1);
      for (int slot = grammar.starts[rule]; slot < grammar.starts[rule + 1]; slot++) {
        if (grammar.isPoint(slot)) {
          sums[(stripOfSlot[slot] + 1) * width + stripOfSymbol[grammar.symbolAt(slot)] + 1] +=
              weight;
        }
      }
    }
    for (int cell = width; cell < sums.length; cell++) {
      if (cell % width > 0) {
        sums[cell] += sums[cell - 1] + sums[cell - width] - sums[cell - width - 1];
      }
    }
    sink.writeLong(stripRows);
    PackedArray.write(sink, lines);
    PackedArray.write(sink, sums);
    writeRunPoints(sink, grammar, rows);
  }

  private static void writeRunPoints(ByteSink sink, FlatGrammar grammar, int[] rows) {
    PackedArray.write(
        sink,
        IntStream.range(0, rows.length)
            .filter(row -> grammar.isLast(rows[row]))
            .boxed()
            .sorted(
                Comparator.<Integer>comparingLong(
                        row -> grammar.lengths[grammar.symbolAt(rows[row])])
                    .thenComparingInt(row -> grammar.symbolAt(rows[row])))
            .mapToInt(row -> row)
            .toArray());
  }
}
