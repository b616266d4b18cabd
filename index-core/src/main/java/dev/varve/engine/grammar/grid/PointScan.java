package dev.varve.engine.grammar.grid;

/**
 * Walks the points of a rectangle along its shorter side. It works a batch at a time, in loops
 * whose reads do not depend on each other, so that their cache misses overlap.
 */
public final class PointScan {
  public static final int BATCH = 64;
  public static final int END = -1;

  /** The slots of the current batch. */
  public final int[] slots = new int[BATCH];

  private final Grid grid;
  private final Rectangle area;
  private final boolean byRows;
  private final Columns.Cursor column;
  private int next;
  private int size;
  private int taken;

  public PointScan(Grid grid, Rectangle area) {
    this.grid = grid;
    this.area = area;
    column = grid.columns.new Cursor();
    byRows = grid.scansByRows(area);
    next = byRows ? area.fromRow() : area.fromSymbol();
  }

  /** Returns the next point's slot, or {@link #END}. */
  public int nextSlot() {
    if (taken == size) {
      size = nextBatch();
      taken = 0;
    }
    return size == 0 ? END : slots[taken++];
  }

  /** Fills {@link #slots} and returns how many; 0 at the end. */
  public int nextBatch() {
    if (byRows) {
      return readRows(true);
    }
    int count = readColumns();
    turnRowsToSlots(count);
    return count;
  }

  /** As {@link #nextBatch}, but leaves the points' rows in {@link #slots}. */
  public int nextRows() {
    return byRows ? readRows(false) : readColumns();
  }

  public void turnRowsToSlots(int count) {
    for (int i = 0; i < count; i++) {
      slots[i] = (int) grid.rows.get(slots[i]);
    }
  }

  private int readRows(boolean asSlots) {
    int beforeFirst = area.fromSymbol() - 1;
    int toSymbol = area.toSymbol();
    int count = 0;
    int row = next;
    for (int toRow = area.toRow(); row < toRow && count < BATCH; row++) {
      int slot = (int) grid.rows.get(row);
      int symbol = grid.rules.symbolAt(slot);
      slots[count] = asSlots ? slot : row;
      count += ((beforeFirst - symbol) & (symbol - toSymbol)) >>> 31;
    }
    next = row;
    return count;
  }

  private int readColumns() {
    int count = column.readRows(area.fromRow(), area.toRow(), slots, 0);
    while (count < BATCH && next < area.toSymbol()) {
      column.open(next++);
      count = column.readRows(area.fromRow(), area.toRow(), slots, count);
    }
    return count;
  }
}
