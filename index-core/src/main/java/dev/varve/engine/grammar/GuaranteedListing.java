package dev.varve.engine.grammar;

import dev.varve.bits.ByteSource;
import dev.varve.bits.PackedArray;
import dev.varve.bits.WaveletMatrix;
import dev.varve.engine.grammar.listing.LeftistLister;
import dev.varve.engine.grammar.listing.RangeLists;
import dev.varve.store.SectionReader;
import java.util.BitSet;

/**
 * Lists a rectangle's documents in time that follows their number, whatever the number of points
 * (Navarro, section 4).
 *
 * <p>The columns are grouped into small strips, and a wavelet matrix holds each row's strip. A
 * rectangle is then two partial strips, which are scanned, and a few ranges on the matrix's levels.
 * Every fourth level has a {@link LeftistLister} over the lists of its points' rules.
 */
final class GuaranteedListing {
  static final String LISTS = "listing.lists";
  static final String LEVELS = "listing.levels";
  static final int STRIP_USES = 256;
  static final int LEVEL_STEP = 4;

  private final Grid grid;
  private final RangeLists lists;
  private final PackedArray lines;
  private final WaveletMatrix strips;

  /** For the matrix's last level, and each {@link #LEVEL_STEP} above it. */
  private final LeftistLister[] listers;

  GuaranteedListing(SectionReader shard, Grid grid) {
    this.grid = grid;
    lists = new RangeLists(shard.section(LISTS));
    ByteSource source = shard.section(LEVELS);
    lines = new PackedArray(source);
    strips = new WaveletMatrix(source);
    listers = new LeftistLister[strips.height() / LEVEL_STEP + 1];
    for (int i = listers.length - 1; i >= 0; i--) {
      listers[i] = new LeftistLister(source);
    }
  }

  void addSymbol(BitSet documents, int symbol) {
    lists.addTo(documents, symbol);
  }

  void addRectangle(BitSet documents, Rectangle area) {
    int fromStrip = lines.lowerBound(0, lines.size(), area.fromSymbol());
    int toStrip = lines.lowerBound(0, lines.size(), area.toSymbol() + 1L) - 1;
    if (fromStrip >= toStrip) {
      scan(documents, area);
      return;
    }
    scan(documents, area.withSymbols(area.fromSymbol(), lines.getInt(fromStrip)));
    scan(documents, area.withSymbols(lines.getInt(toStrip), area.toSymbol()));
    visit(documents, 0, area.fromRow(), area.toRow(), fromStrip, toStrip);
  }

  private void scan(BitSet documents, Rectangle area) {
    PointScan scan = new PointScan(grid, area);
    for (int slot = scan.nextSlot(); slot != PointScan.END; slot = scan.nextSlot()) {
      lists.addTo(documents, grid.rules.ruleOf(slot));
    }
  }

  /** Visits a node's range of positions. The wanted strips count from the node's first. */
  private void visit(BitSet documents, int level, int from, int to, int fromStrip, int toStrip) {
    int levelsBelow = strips.height() - level;
    int width = 1 << levelsBelow;
    if (from == to || toStrip <= 0 || fromStrip >= width) {
      return;
    }
    if (fromStrip <= 0 && toStrip >= width && levelsBelow % LEVEL_STEP == 0) {
      LeftistLister lister = listers[levelsBelow / LEVEL_STEP];
      documents.or(lister.distinct(from, to, lists, position -> ruleAt(level, position)));
      return;
    }
    for (int skipped = 0; skipped < width; skipped += width / 2) {
      visit(
          documents,
          level + 1,
          strips.down(level, from, skipped > 0),
          strips.down(level, to, skipped > 0),
          fromStrip - skipped,
          toStrip - skipped);
    }
  }

  private int ruleAt(int level, int position) {
    int row = position;
    for (int above = level - 1; above >= 0; above--) {
      row = strips.up(above, row);
    }
    return grid.rules.ruleOf(grid.rows.getInt(row));
  }
}
