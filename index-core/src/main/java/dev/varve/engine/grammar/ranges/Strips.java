package dev.varve.engine.grammar.ranges;

import dev.varve.bits.ByteSource;
import dev.varve.bits.PackedArray;
import dev.varve.bits.WaveletMatrix;
import dev.varve.engine.grammar.grid.Grid;
import dev.varve.engine.grammar.grid.Rectangle;
import org.jspecify.annotations.Nullable;

/** The grid as a wavelet matrix. Its columns are grouped into strips, which spares it levels. */
public final class Strips {
  public static final String SECTION = "fast.ranges";

  /** A strip has at most this many uses, unless it is one symbol. Fewer would add levels. */
  public static final int USES = 512;

  /** A rectangle as the whole strips from one up to another, and the two ragged ends. */
  record Split(int from, int to, Rectangle left, Rectangle middle, Rectangle right) {}

  private final Grid grid;

  /** The symbols at which the strips start, and the symbol count. */
  private final PackedArray lines;

  /** Each row's strip, and then the number of strips. */
  final WaveletMatrix matrix;

  public Strips(ByteSource source, Grid grid) {
    this.grid = grid;
    lines = new PackedArray(source);
    matrix = new WaveletMatrix(source);
  }

  /** Null if the rectangle is as quickly scanned. */
  @Nullable Split split(Rectangle area) {
    if (grid.scanCost(area) <= USES) {
      return null;
    }
    int from = lines.lowerBound(0, lines.size(), area.fromSymbol());
    int to = lines.lowerBound(from, lines.size(), area.toSymbol() + 1L) - 1;
    return from >= to
        ? null
        : new Split(
            from,
            to,
            area.withSymbols(area.fromSymbol(), lines.getInt(from)),
            area.withSymbols(lines.getInt(from), lines.getInt(to)),
            area.withSymbols(lines.getInt(to), area.toSymbol()));
  }
}
