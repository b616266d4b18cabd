package dev.varve.engine.grammar.write;

import dev.varve.engine.grammar.grid.Partings;

/** One axis of the grid while a shard is assembled: its items in the order of their strings. */
final class SortedStrings {
  final FlatStrings strings;
  final int[] items;

  /** Per item, the bit at which it parts from the one before, as in {@link Partings}. */
  final char[] partings;

  SortedStrings(FlatStrings strings, int[] items, char[] partings) {
    this.strings = strings;
    this.items = items;
    this.partings = partings;
  }
}
