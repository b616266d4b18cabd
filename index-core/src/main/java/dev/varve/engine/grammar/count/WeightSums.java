package dev.varve.engine.grammar.count;

import dev.varve.bits.ByteSource;
import dev.varve.bits.PackedArray;
import dev.varve.engine.grammar.grid.Grid;
import dev.varve.engine.grammar.grid.PointScan;
import dev.varve.engine.grammar.grid.Rectangle;
import dev.varve.engine.grammar.grid.RunPoints;
import dev.varve.engine.grammar.rules.Rules;
import dev.varve.store.section.SectionReader;
import org.jspecify.annotations.Nullable;

/**
 * Counts the occurrences that a rectangle stands for, as the sum of its points' weights
 * (Christiansen et al., section 7).
 *
 * <p>A thin rectangle is scanned. A wide one is snapped to a coarse table of running sums, and only
 * the strips between it and the table's lines are scanned. With p points that bounds the work by
 * O(sqrt p), however many occurrences there are, for one to four bits a point.
 */
public final class WeightSums {
  public static final String SECTION = "grid.sums";
  public static final String LIGHT_WEIGHTS = "grid.weights";

  private final Grid grid;
  private final Rules rules;
  private final int stripRows;

  /** The symbols at which the table's columns start, and the symbol count. */
  private final PackedArray lines;

  /** Per row line and symbol line, the weight of all points before both. */
  private final PackedArray sums;

  private final RunPoints runs;

  /**
   * Per row, the weight of a light point and else 0. They are stored where most rules occur once or
   * twice, as in genomes that each have their own mutations, and a count then reads little else.
   */
  private final @Nullable PackedArray lightWeights;

  public WeightSums(SectionReader shard, Grid grid) {
    ByteSource source = shard.section(SECTION);
    lightWeights = shard.has(LIGHT_WEIGHTS) ? new PackedArray(shard.section(LIGHT_WEIGHTS)) : null;
    this.grid = grid;
    this.rules = grid.rules;
    stripRows = source.readInt();
    lines = new PackedArray(source);
    sums = new PackedArray(source);
    runs = new RunPoints(source, grid);
  }

  public long count(Rectangle area) {
    return grid.scanCost(area) <= stripRows ? scan(area) : sumByTable(area) - excess(area);
  }

  /** Counts by visiting each point. */
  public long scan(Rectangle area) {
    return scan(area, area.rest());
  }

  /** By how much stored sums overstate the runs in a rectangle. */
  public long excess(Rectangle area) {
    return runs.excess(area);
  }

  /** The table weighs a run as if one byte followed the cut; {@link RunPoints} corrects that. */
  private long sumByTable(Rectangle area) {
    int left = nearestLine(area.fromSymbol());
    int right = nearestLine(area.toSymbol());
    int top = (area.fromRow() + stripRows / 2) / stripRows;
    int bottom = (area.toRow() + stripRows / 2) / stripRows;
    Rectangle snapped = area.withSymbols(lines.getInt(left), lines.getInt(right));
    return sum(bottom, right)
        - sum(bottom, left)
        - sum(top, right)
        + sum(top, left)
        + signedRows(snapped, area.fromRow(), rowAt(top))
        + signedRows(snapped, rowAt(bottom), area.toRow())
        + signedSymbols(area, area.fromSymbol(), snapped.fromSymbol())
        + signedSymbols(area, snapped.toSymbol(), area.toSymbol());
  }

  private int nearestLine(int symbol) {
    int above = lines.lowerBound(0, lines.size(), symbol);
    return above > 0
            && grid.columns.bits(lines.getInt(above - 1), symbol)
                < grid.columns.bits(symbol, lines.getInt(above))
        ? above - 1
        : above;
  }

  private int rowAt(int line) {
    return (int) Math.min(grid.rows.size(), (long) line * stripRows);
  }

  private long sum(int rowLine, int symbolLine) {
    return sums.get(rowLine * lines.size() + symbolLine);
  }

  private long signedRows(Rectangle area, int from, int to) {
    return from <= to ? scan(area.withRows(from, to), 1) : -scan(area.withRows(to, from), 1);
  }

  private long signedSymbols(Rectangle area, int from, int to) {
    return from <= to ? scan(area.withSymbols(from, to), 1) : -scan(area.withSymbols(to, from), 1);
  }

  private long scan(Rectangle area, int rest) {
    long total = 0;
    PointScan scan = new PointScan(grid, area);
    int[] points = scan.slots;
    if (lightWeights == null) {
      for (int size = scan.nextBatch(); size > 0; size = scan.nextBatch()) {
        total += weigh(points, size, rest);
      }
      return total;
    }
    for (int size = scan.nextRows(); size > 0; size = scan.nextRows()) {
      int heavy = 0;
      for (int i = 0; i < size; i++) {
        int weight = lightWeights.getInt(points[i]);
        total += weight;
        points[heavy] = points[i];
        heavy += (weight - 1) >>> 31;
      }
      scan.turnRowsToSlots(heavy);
      total += weigh(points, heavy, rest);
    }
    return total;
  }

  /** Overwrites the slots, first with their rules, so that the reads of each loop overlap. */
  private long weigh(int[] slots, int size, int rest) {
    long total = 0;
    for (int i = 0; i < size; i++) {
      int slot = slots[i];
      slots[i] = rules.ruleOf(slot);
      if (rules.isLast(slot)) {
        total += (RunPoints.places(rules, slots[i], slot, rest) - 1) * rules.weight(slots[i]);
      }
    }
    for (int i = 0; i < size; i++) {
      total += rules.weight(slots[i]);
    }
    return total;
  }
}
