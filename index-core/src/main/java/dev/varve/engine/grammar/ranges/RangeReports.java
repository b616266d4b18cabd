package dev.varve.engine.grammar.ranges;

import dev.varve.bits.WaveletMatrix;
import dev.varve.engine.grammar.grid.Grid;
import dev.varve.engine.grammar.grid.Rectangle;
import java.util.ArrayList;
import java.util.List;

/**
 * Finds the points of a wide, sparse rectangle in O(log p) each, for p points, where a scan would
 * pass over many others. In a dense one a scan takes constant time for each.
 */
public final class RangeReports {
  /** Following a point up the levels takes about as long as scanning this many rows. */
  private static final int ROWS_PER_POINT = 32;

  /** Some neighbors on a level of the matrix. */
  private record Places(int level, int from, int to) {}

  private final Grid grid;
  private final Strips strips;
  private final WaveletMatrix matrix;

  public RangeReports(Strips strips, Grid grid) {
    this.grid = grid;
    this.strips = strips;
    matrix = strips.matrix;
  }

  /** Rectangles with the same points, whose scans take time in proportion to those points. */
  public List<Rectangle> tighten(List<Rectangle> areas) {
    List<Rectangle> tight = new ArrayList<>();
    for (Rectangle area : areas) {
      Strips.Split split = strips.split(area);
      if (split == null || !addIfSparse(area, split, tight)) {
        tight.add(area);
      }
    }
    return tight;
  }

  private boolean addIfSparse(Rectangle area, Strips.Split split, List<Rectangle> tight) {
    List<Places> inside = new ArrayList<>();
    long points = gather(split, 0, new Places(0, area.fromRow(), area.toRow()), inside);
    if (grid.scanCost(area) <= ROWS_PER_POINT * points) {
      return false;
    }
    tight.add(split.left());
    tight.add(split.right());
    for (Places places : inside) {
      for (int place = places.from; place < places.to; place++) {
        int row = place;
        for (int level = places.level - 1; level >= 0; level--) {
          row = matrix.up(level, row);
        }
        tight.add(area.withRows(row, row + 1));
      }
    }
    return true;
  }

  /** Finds and counts those of a node's places that lie in the whole strips. */
  private long gather(Strips.Split split, int firstStrip, Places places, List<Places> inside) {
    int width = 1 << (matrix.height() - places.level);
    if (places.from >= places.to
        || firstStrip >= split.to()
        || firstStrip + width <= split.from()) {
      return 0;
    }
    if (firstStrip >= split.from() && firstStrip + width <= split.to()) {
      inside.add(places);
      return (long) places.to - places.from;
    }
    return gather(split, firstStrip, child(places, false), inside)
        + gather(split, firstStrip + width / 2, child(places, true), inside);
  }

  private Places child(Places places, boolean bit) {
    return new Places(
        places.level + 1,
        matrix.down(places.level, places.from, bit),
        matrix.down(places.level, places.to, bit));
  }
}
