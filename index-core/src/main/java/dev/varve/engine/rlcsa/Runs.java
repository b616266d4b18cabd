package dev.varve.engine.rlcsa;

import dev.varve.bits.ByteSource;
import dev.varve.bits.PackedArray;
import dev.varve.bits.PredecessorArray;

/**
 * The run-length compressed suffix array, as {@link RunsWriter} stores it. A step of a search takes
 * at most two predecessor searches among one symbol's runs, and a step of extraction one.
 */
final class Runs {
  private final int[] firstRuns = new int[Symbols.COUNT + 1];

  /** Also the first row of the suffixes that a run's suffixes become with its symbol in front. */
  private final PredecessorArray totals;

  private final PredecessorArray[] firstRows = new PredecessorArray[Symbols.COUNT];

  Runs(ByteSource source) {
    PackedArray storedFirstRuns = new PackedArray(source);
    totals = new PredecessorArray(source);
    for (int symbol = 0; symbol < Symbols.COUNT; symbol++) {
      firstRuns[symbol + 1] = storedFirstRuns.getInt(symbol + 1);
      if (occurs(symbol)) {
        firstRows[symbol] = new PredecessorArray(source);
      }
    }
  }

  /** Searches backwards, keeping track of where the first row's position can be found. */
  RowRange search(byte[] pattern) {
    int last = Symbols.of(pattern[pattern.length - 1]);
    int sampledRun = firstRuns[last];
    int steps = 1;
    int from = totals.getInt(sampledRun);
    int to = totals.getInt(firstRuns[last + 1]);
    for (int i = pattern.length - 2; i >= 0 && from < to; i--) {
      int symbol = Symbols.of(pattern[i]);
      if (!occurs(symbol)) {
        return RowRange.EMPTY;
      }
      PredecessorArray rows = firstRows[symbol];
      int index = rows.floorIndex(to - 1);
      if (index < 0) {
        return RowRange.EMPTY;
      }
      int first = firstRuns[symbol];
      int runStart = rows.getInt(index);
      int mapped = totals.getInt(first + index);
      int mappedEnd = totals.getInt(first + index + 1);
      to = mapped + Math.min(to - runStart, mappedEnd - mapped);
      if (runStart > from) {
        index = rows.floorIndex(from);
        runStart = index < 0 ? from : rows.getInt(index);
        mappedEnd = totals.getInt(first + index + 1);
        mapped = index < 0 ? mappedEnd : totals.getInt(first + index);
      }
      if (from - runStart < mappedEnd - mapped) {
        from = mapped + (from - runStart);
        steps++;
      } else {
        from = mappedEnd;
        sampledRun = first + index + 1;
        steps = 1;
      }
    }
    return from < to ? new RowRange(from, to, sampledRun, steps) : RowRange.EMPTY;
  }

  /** Copies bytes of a row's suffix, after skipping some. */
  void read(int startRow, int skip, byte[] target, int targetOffset, int count) {
    int row = startRow;
    for (int i = -skip; i < count; i++) {
      int run = totals.floorIndex(row);
      int symbol = symbolOf(run);
      if (i >= 0) {
        target[targetOffset + i] = (byte) (symbol - Symbols.FIRST_BYTE);
      }
      row = firstRows[symbol].getInt(run - firstRuns[symbol]) + (row - totals.getInt(run));
    }
  }

  private boolean occurs(int symbol) {
    return firstRuns[symbol + 1] > firstRuns[symbol];
  }

  private int symbolOf(int run) {
    int symbol = 0;
    for (int step = Integer.highestOneBit(Symbols.COUNT); step > 0; step >>= 1) {
      int probe = Math.min(symbol + step, Symbols.COUNT);
      symbol = firstRuns[probe] <= run ? probe : symbol;
    }
    return symbol;
  }
}
