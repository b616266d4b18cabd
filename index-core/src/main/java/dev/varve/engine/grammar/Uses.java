package dev.varve.engine.grammar;

/** Walks the places where one symbol is used: in the bodies of rules, or as a whole document. */
final class Uses {
  private final Grid grid;
  private final Rules rules;
  private final Columns.Cursor column;
  private int symbol;
  private int slot;
  private int parent;

  Uses(Grid grid) {
    this.grid = grid;
    this.rules = grid.rules;
    this.column = grid.columns.new Cursor();
  }

  void open(int newSymbol) {
    symbol = newSymbol;
    column.open(symbol);
  }

  boolean next() {
    if (!column.next()) {
      return false;
    }
    if (column.kind == Columns.ROW) {
      slot = grid.rows.getInt(column.value);
      parent = rules.ruleOf(slot);
    } else {
      parent = column.value;
    }
    return true;
  }

  boolean isDocument() {
    return column.kind == Columns.DOCUMENT;
  }

  /** The rule or the document. */
  int parent() {
    return parent;
  }

  int slot() {
    return column.kind == Columns.ROW ? slot : rules.start(parent + 1) - 1;
  }

  /** Where the symbol first starts in the parent rule. */
  long offset() {
    return column.kind == Columns.ROW
        ? rules.offsetOf(slot)
        : rules.length(parent) - rules.length(symbol);
  }

  /** How many copies stand in a row there: more than one in a run alone. */
  long copies() {
    return column.kind == Columns.ROW && rules.isLast(slot) ? rules.repeats(parent, slot) : 1;
  }
}
