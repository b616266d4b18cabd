package dev.varve.engine.grammar.substrings;

import java.util.Arrays;

/**
 * Runs of the transform as rows of Nishimoto and Tabei's move structure: each knows its
 * <em>image</em>, the range whose contexts are its own with its byte put in front.
 */
final class MoveRows {
  /** An image that covers the starts of twice as many rows is cut after every so many. */
  private static final int COVERED_ROWS = 4;

  /** A cut adds a start, which may call for another, but few do. */
  private static final int MOST_ROUNDS = 16;

  final Runs runs;

  /** Per row, and one more, its first position. */
  final long[] starts;

  final long[] images;

  /** Per row, the row in which its image starts. */
  final int[] targets;

  private MoveRows(Runs runs) {
    this.runs = runs;
    starts = new long[runs.size() + 1];
    long[] nextImage = new long[Kernel.NO_BYTE + 1];
    for (int row = 0; row < runs.size(); row++) {
      starts[row + 1] = starts[row] + runs.length(row);
      nextImage[(runs.symbol(row) + 1) % nextImage.length] += runs.length(row);
    }
    // Documents have as many empty contexts as starts, and those sort first.
    Arrays.parallelPrefix(nextImage, Long::sum);
    nextImage[Kernel.NO_BYTE] = 0;
    int[] nextTarget = new int[nextImage.length];
    for (int symbol = 0; symbol < nextTarget.length; symbol++) {
      int found = Arrays.binarySearch(starts, nextImage[symbol]);
      nextTarget[symbol] = found < 0 ? ~found - 1 : found;
    }
    images = new long[runs.size()];
    targets = new int[runs.size()];
    for (int row = 0; row < runs.size(); row++) {
      int symbol = runs.symbol(row);
      images[row] = nextImage[symbol];
      nextImage[symbol] += runs.length(row);
      while (starts[nextTarget[symbol] + 1] <= images[row]) {
        nextTarget[symbol]++;
      }
      targets[row] = nextTarget[symbol];
    }
  }

  /** Cuts the runs so that none is longer than a limit, and that a step passes over few rows. */
  static MoveRows of(Runs runs, long longest) {
    Runs cut = new Runs();
    for (int run = 0; run < runs.size(); run++) {
      for (long left = runs.length(run); left > 0; left -= longest) {
        cut.add(runs.symbol(run), Math.min(left, longest));
      }
    }
    MoveRows rows = new MoveRows(cut);
    for (int round = 0; round < MOST_ROUNDS; round++) {
      cut = rows.cutWideImages();
      if (cut.size() == rows.runs.size()) {
        break;
      }
      rows = new MoveRows(cut);
    }
    return rows;
  }

  private Runs cutWideImages() {
    Runs cut = new Runs();
    for (int row = 0; row < runs.size(); row++) {
      long from = images[row];
      long to = from + runs.length(row);
      for (int next = targets[row] + COVERED_ROWS;
          next + COVERED_ROWS < starts.length && starts[next + COVERED_ROWS] < to;
          next += COVERED_ROWS) {
        cut.add(runs.symbol(row), starts[next] - from);
        from = starts[next];
      }
      cut.add(runs.symbol(row), to - from);
    }
    return cut;
  }
}
