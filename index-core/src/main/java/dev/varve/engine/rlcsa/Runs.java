package dev.varve.engine.rlcsa;

import dev.varve.bits.Buckets;
import dev.varve.bits.ByteSource;
import dev.varve.bits.PackedArray;
import dev.varve.engine.flat.Symbols;

/**
 * The run-length compressed suffix array, as {@link RunsWriter} stores it. A run's suffixes, with
 * its symbol put in front, are again a range of rows: its image.
 *
 * <p>A step of a search or of extraction is bound by cache misses. So a run's two numbers lie side
 * by side at full width, and a step reads one bucket and then one stretch of runs.
 */
final class Runs {
  private static final int ROW = 0;
  private static final int IMAGE = 1;

  private final int[] firstRuns = new int[Symbols.COUNT + 1];
  private final PackedArray cells;
  private final Buckets byImage;
  private final Buckets[] byRow = new Buckets[Symbols.COUNT];

  Runs(ByteSource source) {
    PackedArray storedFirstRuns = new PackedArray(source);
    cells = new PackedArray(source);
    byImage = new Buckets(source);
    for (int symbol = 0; symbol < Symbols.COUNT; symbol++) {
      firstRuns[symbol + 1] = storedFirstRuns.getInt(symbol + 1);
      if (occurs(symbol)) {
        byRow[symbol] = new Buckets(source);
      }
    }
  }

  /** Searches backwards, keeping track of where the first row's position can be found. */
  RowRange search(byte[] pattern) {
    int last = Symbols.of(pattern[pattern.length - 1]);
    int sampledRun = firstRuns[last];
    int steps = 1;
    int from = get(sampledRun, IMAGE);
    int to = get(firstRuns[last + 1], IMAGE);
    for (int i = pattern.length - 2; i >= 0 && from < to; i--) {
      int symbol = Symbols.of(pattern[i]);
      int run = occurs(symbol) ? lastRunFrom(symbol, to - 1) : -1;
      if (run < firstRuns[symbol]) {
        return RowRange.EMPTY;
      }
      to = image(run, to);
      if (get(run, ROW) > from) {
        run = lastRunFrom(symbol, from);
      }
      int nextImage = get(run + 1, IMAGE);
      from = run < firstRuns[symbol] ? nextImage : image(run, from);
      if (from == nextImage) {
        sampledRun = run + 1;
        steps = 0;
      }
      steps++;
    }
    return from < to ? new RowRange(from, to, sampledRun, steps) : RowRange.EMPTY;
  }

  /** Notes the first symbol of each row's suffix, and moves on to the row of what follows it. */
  void advance(int[] rows, int[] symbols) {
    // Short loops without branches keep many reads in flight. Until the last, symbols hold runs.
    for (int lane = 0; lane < rows.length; lane++) {
      symbols[lane] = byImage.from(rows[lane]);
    }
    for (int lane = 0; lane < rows.length; lane++) {
      symbols[lane] += (get(symbols[lane], IMAGE) - rows[lane] - 1) >>> 31;
    }
    for (int lane = 0; lane < rows.length; lane++) {
      int run = floor(symbols[lane], byImage.to(rows[lane]), IMAGE, rows[lane]);
      symbols[lane] = symbolOf(run);
      rows[lane] += get(run, ROW) - get(run, IMAGE);
    }
  }

  /** Where a row at or after a run's start goes; the image's end if it is past the run. */
  private int image(int run, int row) {
    return (int) Math.min(get(run + 1, IMAGE), (long) get(run, IMAGE) + row - get(run, ROW));
  }

  /** A symbol's last run that starts by a row, or the run before its first. */
  private int lastRunFrom(int symbol, int row) {
    int first = firstRuns[symbol];
    return floor(first + byRow[symbol].from(row), first + byRow[symbol].to(row), ROW, row);
  }

  private int floor(int from, int to, int field, int row) {
    int low = from;
    for (int left = to - from; left > 0; ) {
      int half = left >>> 1;
      boolean below = get(low + half, field) <= row;
      low += below ? half + 1 : 0;
      left = below ? left - half - 1 : half;
    }
    return low - 1;
  }

  private int get(int run, int field) {
    return cells.getInt(2 * run + field);
  }

  private boolean occurs(int symbol) {
    return firstRuns[symbol + 1] > firstRuns[symbol];
  }

  private int symbolOf(int run) {
    int symbol = 0;
    for (int step = Integer.highestOneBit(Symbols.COUNT); step > 0; step >>= 1) {
      int probe = Math.min(symbol + step, Symbols.COUNT);
      symbol += (probe - symbol) & ((firstRuns[probe] - run - 1) >> 31);
    }
    return symbol;
  }
}
