package dev.varve.engine.grammar.sorted;

import static dev.varve.grammar.Grammar.EMPTY;
import static dev.varve.grammar.Grammar.FIRST_RULE;

import java.util.Arrays;

/**
 * A grammar with its rules in another order, and the way there. Each loop reads or writes one array
 * out of order and branches on none of it, so its cache misses overlap.
 */
final class Renumbering {
  final FlatGrammar grammar;

  /** Per old symbol, the new one. */
  final int[] numbers;

  private final FlatGrammar old;

  /** Takes the old rules in their new order. */
  Renumbering(FlatGrammar old, int[] rules) {
    this.old = old;
    numbers = new int[old.symbolCount()];
    Arrays.setAll(numbers, symbol -> symbol);
    int[] starts = new int[old.starts.length];
    for (int i = 0; i < rules.length; i++) {
      numbers[rules[i]] = FIRST_RULE + i;
      starts[FIRST_RULE + i + 1] =
          starts[FIRST_RULE + i] + old.starts[rules[i] + 1] - old.starts[rules[i]];
    }
    int[] slots = slots(starts);
    int[] cells = new int[slots.length];
    for (int slot = 0; slot < slots.length; slot++) {
      cells[slots[slot]] = numbers[old.symbolAt(slot)];
    }
    grammar =
        new FlatGrammar(
            starts,
            cells,
            bySymbol(old.lengths),
            Arrays.stream(old.roots).map(root -> root == EMPTY ? root : numbers[root]).toArray(),
            Arrays.stream(old.bottomUp).map(rule -> numbers[rule]).toArray());
  }

  /** Moves one value for each symbol to the symbol's new place. */
  long[] bySymbol(long[] values) {
    long[] moved = new long[values.length];
    for (int symbol = 0; symbol < values.length; symbol++) {
      moved[numbers[symbol]] = values[symbol];
    }
    return moved;
  }

  /** Replaces old slots by new ones. */
  void translate(int[] oldSlots) {
    int[] slots = slots(grammar.starts);
    for (int i = 0; i < oldSlots.length; i++) {
      oldSlots[i] = slots[oldSlots[i]];
    }
  }

  /** Per old slot, the new one. */
  private int[] slots(int[] starts) {
    int[] slots = new int[old.cells.length];
    for (int rule = FIRST_RULE; rule < numbers.length; rule++) {
      slots[old.starts[rule]] = starts[numbers[rule]] + 1;
    }
    for (int slot = 0, next = 0; slot < slots.length; slot++) {
      next = slots[slot] > 0 ? slots[slot] : next + 1;
      slots[slot] = next - 1;
    }
    return slots;
  }
}
