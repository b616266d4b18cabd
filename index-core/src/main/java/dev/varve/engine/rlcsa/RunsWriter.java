package dev.varve.engine.rlcsa;

import dev.varve.bits.Buckets;
import dev.varve.bits.ByteSink;
import dev.varve.bits.IntList;
import dev.varve.bits.LongList;
import dev.varve.bits.PackedArray;
import dev.varve.bits.PredecessorArray;
import dev.varve.engine.flat.Symbols;
import dev.varve.store.section.SectionWriter;
import java.util.Arrays;

/**
 * Collects the runs of the Burrows-Wheeler transform and writes what every listing needs. Runs are
 * numbered by symbol (see {@link Symbols}), then by row.
 *
 * <ul>
 *   <li>{@code rlcsa.runs}: a {@link PackedArray} with the number of each symbol's first run, and
 *       the number of runs; a {@link PackedArray} with two cells for each run, its first row and
 *       the total length of the runs before it, and then 0 and the number of rows; {@link Buckets}
 *       over those totals; and for each symbol that has runs, {@link Buckets} over their first
 *       rows.
 *   <li>{@code rlcsa.positions}: a {@link PackedArray} with the position of each run's first row; a
 *       {@link PredecessorArray} of the positions of the runs' last rows, sorted; and in that order
 *       a {@link PackedArray} with the position of the row after each, 0 if there is none.
 *   <li>{@code rlcsa.rows}: a number k, then a {@link PackedArray} with the row of every position
 *       that is a multiple of 2^k.
 * </ul>
 */
final class RunsWriter {
  static final String RUNS = "rlcsa.runs";
  static final String POSITIONS = "rlcsa.positions";
  static final String ROWS = "rlcsa.rows";

  private static final int ROW_SAMPLE_BITS = 10;
  private static final int ROW_SAMPLE_MASK = (1 << ROW_SAMPLE_BITS) - 1;

  /** For each run in the order of rows. */
  private final IntList symbols = new IntList();

  private final IntList firstRows = new IntList();
  private final IntList firstPositions = new IntList();

  /** The position of a run's last row, above that of the next row. */
  private final LongList boundaries = new LongList();

  private final int[] sampledRows;
  private int row;
  private int lastSymbol = -1;
  private int lastPosition;

  RunsWriter(int textLength) {
    sampledRows = new int[(textLength + ROW_SAMPLE_MASK) >>> ROW_SAMPLE_BITS];
  }

  void add(int before, int position) {
    if (before != lastSymbol) {
      endRun(position);
      symbols.add(before);
      firstRows.add(row);
      firstPositions.add(position);
      lastSymbol = before;
    }
    if ((position & ROW_SAMPLE_MASK) == 0) {
      sampledRows[position >>> ROW_SAMPLE_BITS] = row;
    }
    lastPosition = position;
    row++;
  }

  void writeTo(SectionWriter shard) {
    endRun(0);
    firstRows.add(row);
    int[] firstRuns = new int[Symbols.COUNT + 1];
    for (int run = 0; run < symbols.size(); run++) {
      firstRuns[symbols.get(run) + 1]++;
    }
    Arrays.parallelPrefix(firstRuns, Integer::sum);
    int[] next = firstRuns.clone();
    int[] bySymbol = new int[symbols.size()];
    for (int run = 0; run < symbols.size(); run++) {
      bySymbol[next[symbols.get(run)]++] = run;
    }
    shard.section(RUNS, sink -> writeRuns(sink, firstRuns, bySymbol));
    shard.section(POSITIONS, sink -> writePositions(sink, bySymbol));
    shard.section(
        ROWS,
        sink -> {
          sink.writeLong(ROW_SAMPLE_BITS);
          PackedArray.write(sink, sampledRows);
        });
  }

  private void endRun(int nextPosition) {
    if (row > 0) {
      boundaries.add((long) lastPosition << 32 | nextPosition);
    }
  }

  private void writeRuns(ByteSink sink, int[] firstRuns, int[] bySymbol) {
    int[] cells = new int[Math.multiplyExact(2, bySymbol.length + 1)];
    for (int run = 0; run < bySymbol.length; run++) {
      cells[2 * run] = firstRows.get(bySymbol[run]);
      cells[2 * run + 3] = cells[2 * run + 1] + (firstRows.get(bySymbol[run] + 1) - cells[2 * run]);
    }
    PackedArray.write(sink, firstRuns);
    PackedArray.write(sink, cells);
    Buckets.write(sink, bySymbol.length, run -> cells[2 * run + 1]);
    for (int symbol = 0; symbol < Symbols.COUNT; symbol++) {
      int first = firstRuns[symbol];
      int count = firstRuns[symbol + 1] - first;
      if (count > 0) {
        Buckets.write(sink, count, i -> cells[2 * (first + i)]);
      }
    }
  }

  private void writePositions(ByteSink sink, int[] bySymbol) {
    long[] sorted = boundaries.toArray();
    Arrays.sort(sorted);
    PackedArray.write(sink, bySymbol.length, run -> firstPositions.get(bySymbol[run]));
    PredecessorArray.write(sink, sorted.length, i -> sorted[i] >>> 32);
    PackedArray.write(sink, sorted.length, i -> (int) sorted[i]);
  }
}
