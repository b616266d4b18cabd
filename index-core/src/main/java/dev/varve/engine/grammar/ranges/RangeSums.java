package dev.varve.engine.grammar.ranges;

import dev.varve.bits.ByteSource;
import dev.varve.bits.EliasFano;
import dev.varve.bits.WaveletMatrix;
import dev.varve.engine.grammar.count.WeightSums;
import dev.varve.engine.grammar.grid.Rectangle;

/**
 * Adds up a rectangle in O(log p) for p points (Christiansen et al., section 7.1), by running sums
 * on each level of the matrix. A point weighs nothing if only patterns that {@code SubstringCounts}
 * reaches can cross it, which keeps the sums small.
 */
public final class RangeSums {
  private final Strips strips;
  private final WeightSums scans;
  private final WaveletMatrix matrix;

  /** Per level, the running weight of the points that have a 0 there. */
  private final EliasFano[] sums;

  public RangeSums(ByteSource source, Strips strips, WeightSums scans) {
    this.strips = strips;
    this.scans = scans;
    matrix = strips.matrix;
    sums = new EliasFano[matrix.height()];
    for (int level = 0; level < sums.length; level++) {
      sums[level] = new EliasFano(source);
    }
  }

  /** The occurrences that a rectangle stands for, unless its pattern is such a short one. */
  public long count(Rectangle area) {
    Strips.Split split = strips.split(area);
    if (split == null) {
      return scans.scan(area);
    }
    return weightBefore(split.to(), area)
        - weightBefore(split.from(), area)
        - scans.excess(split.middle())
        + scans.scan(split.left())
        + scans.scan(split.right());
  }

  private long weightBefore(int strip, Rectangle area) {
    long total = 0;
    int from = area.fromRow();
    int to = area.toRow();
    for (int level = 0; level < sums.length && from < to; level++) {
      boolean bit = (strip >>> (sums.length - 1 - level) & 1) == 1;
      if (bit) {
        total +=
            sums[level].get(matrix.down(level, to, false))
                - sums[level].get(matrix.down(level, from, false));
      }
      from = matrix.down(level, from, bit);
      to = matrix.down(level, to, bit);
    }
    return total;
  }
}
