package dev.varve.engine.grammar.grid;

import static dev.varve.grammar.Grammar.FIRST_RULE;

import dev.varve.bits.ByteSource;
import dev.varve.bits.IntegerArray;
import dev.varve.bits.PackedArray;
import dev.varve.bits.PairedArray;
import dev.varve.engine.grammar.rules.Layout;
import dev.varve.engine.grammar.rules.Rules;
import dev.varve.engine.grammar.rules.Side;
import dev.varve.store.section.SectionReader;
import java.util.List;

/**
 * A point for each boundary inside a rule. Its column is the symbol before the boundary; its row is
 * its rank by the text after the boundary, up to the rule's end.
 */
public final class Grid {
  public static final String ROWS = "grid.rows";
  public static final String COLUMNS = "grid.columns";
  public static final String PLACEMENTS = "grid.placements";
  public static final String SAMPLES = "grid.samples";

  /** Going through this many rows takes no longer than finding out about their columns. */
  private static final int FEW_ROWS = 8;

  public final Rules rules;
  public final Columns columns;
  public final Placements placements;

  /** Per row, the slot before its boundary. */
  public final IntegerArray rows;

  final Side forward;
  final Side backward;
  final Axis ruleAxis;
  final Axis rowAxis;

  /** A column scan gets through about this many bits in the time that one row takes. */
  private final long columnBitsPerRow;

  public Grid(SectionReader shard, Samples.Codec codec, Side forward, Side backward) {
    this.rules = forward.rules;
    this.forward = forward;
    this.backward = backward;
    Layout layout = rules.layout;
    ByteSource slots = shard.section(ROWS);
    rows = layout == Layout.COMPACT ? PairedArray.read(slots) : new PackedArray(slots);
    columns = new Columns(shard.section(COLUMNS), layout);
    columnBitsPerRow = 1 + 5 * columns.bits(0, rules.symbolCount()) / (4L * rows.size() + 1);
    placements = new Placements(shard.section(PLACEMENTS), rules.documentCount());
    ByteSource samples = shard.section(SAMPLES);
    ruleAxis = new Axis(samples, codec, layout, rules.symbolCount() - FIRST_RULE);
    rowAxis = new Axis(samples, codec, layout, rows.size());
  }

  /** Finds where each cut of a pattern could lie. */
  public List<Rectangle> search(byte[] pattern, int[] cuts) {
    return new CutSearch(this, pattern).rectangles(cuts);
  }

  /** The work of scanning a rectangle along its shorter side, in rows. */
  public long scanCost(Rectangle area) {
    return scansByRows(area) ? area.toRow() - area.fromRow() : columnCost(area);
  }

  boolean scansByRows(Rectangle area) {
    int height = area.toRow() - area.fromRow();
    return height <= FEW_ROWS || height <= columnCost(area);
  }

  private long columnCost(Rectangle area) {
    return columns.bits(area.fromSymbol(), area.toSymbol()) / columnBitsPerRow;
  }
}
