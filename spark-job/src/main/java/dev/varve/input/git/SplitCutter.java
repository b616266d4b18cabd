package dev.varve.input.git;

import dev.varve.bits.IntList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Divides a change table among splits. All rows of a blob go where its first row goes, so it is
 * parsed once. A path's versions stay together unless they alone overfill a split, and paths go in
 * sorted order, so the parser meets similar text in a row.
 *
 * <p>The cut depends on the commits alone, not on how the repository is packed: a killed build is
 * resumed by cutting again. Whoever changes it must change {@link BatchKey}'s version.
 */
final class SplitCutter {
  /** Keeps a serialized split near a megabyte. */
  private static final int MAX_ROWS = 12_000;

  /** A path's first version is parsed, the others mostly replayed, which is this much cheaper. */
  private static final int NEW_TEXT_FACTOR = 12;

  private static final int ROW_COST = 2048;

  private final ChangeTable table;

  /** The rows that repeat no blob, by path and then commit. */
  private final int[] leaders;

  private final long[] costBefore;
  private final int[] rowsBefore;

  SplitCutter(ChangeTable table) {
    this.table = table;
    int[] ranks = ranks(table.pathNames());
    leaders =
        IntStream.range(0, table.size())
            .filter(row -> !table.repeatsBlob(row))
            .mapToLong(row -> (long) ranks[table.path(row)] << Integer.SIZE | row)
            .sorted()
            .mapToInt(key -> (int) key)
            .toArray();
    costBefore = new long[leaders.length + 1];
    rowsBefore = new int[leaders.length + 1];
    for (int index = 0; index < leaders.length; index++) {
      int rows = 0;
      for (int row = leaders[index]; row != ChangeTable.NO_ROW; row = table.nextWithBlob(row)) {
        rows++;
      }
      long textCost = table.textBytes(leaders[index]) * (startsPath(index) ? NEW_TEXT_FACTOR : 1);
      costBefore[index + 1] = costBefore[index] + textCost + (long) rows * ROW_COST;
      rowsBefore[index + 1] = rowsBefore[index] + rows;
    }
  }

  /** The work of reading everything, in bytes of replayed text. */
  long totalCost() {
    return costBefore[leaders.length];
  }

  /** Returns each split's leading rows. An empty table gives one empty split, to record it. */
  List<int[]> cut(long splitCost) {
    IntList ends = new IntList();
    int splitStart = 0;
    for (int pathStart = 0, pathEnd; pathStart < leaders.length; pathStart = pathEnd) {
      pathEnd = pathStart + 1;
      while (pathEnd < leaders.length && !startsPath(pathEnd)) {
        pathEnd++;
      }
      int step = fits(pathStart, pathEnd, splitCost) ? pathEnd - pathStart : 1;
      for (int next = pathStart; next < pathEnd; next += step) {
        if (next > splitStart && !fits(splitStart, next + step, splitCost)) {
          ends.add(next);
          splitStart = next;
        }
      }
    }
    ends.add(leaders.length);
    List<int[]> splits = new ArrayList<>();
    for (int index = 0; index < ends.size(); index++) {
      splits.add(
          Arrays.copyOfRange(leaders, index == 0 ? 0 : ends.get(index - 1), ends.get(index)));
    }
    return splits;
  }

  private boolean fits(int start, int end, long splitCost) {
    return costBefore[end] - costBefore[start] <= splitCost
        && rowsBefore[end] - rowsBefore[start] <= MAX_ROWS;
  }

  private boolean startsPath(int index) {
    return index == 0 || table.path(leaders[index]) != table.path(leaders[index - 1]);
  }

  private static int[] ranks(List<String> names) {
    List<Integer> sorted =
        IntStream.range(0, names.size()).boxed().sorted(Comparator.comparing(names::get)).toList();
    int[] ranks = new int[sorted.size()];
    for (int rank = 0; rank < ranks.length; rank++) {
      ranks[sorted.get(rank)] = rank;
    }
    return ranks;
  }
}
