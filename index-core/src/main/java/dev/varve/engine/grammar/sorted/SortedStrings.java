package dev.varve.engine.grammar.sorted;

import dev.varve.engine.grammar.grid.Partings;

/** One axis of the grid while a shard is assembled: its items in the order of their strings. */
public final class SortedStrings {
  final FlatStrings strings;
  public final int[] items;

  /** Per item, the bit at which it parts from the one before, as in {@link Partings}. */
  public final char[] partings;

  SortedStrings(FlatStrings strings, int[] items, char[] partings) {
    this.strings = strings;
    this.items = items;
    this.partings = partings;
  }

  /** Up to {@code limit} first bytes of an item's string. */
  public byte[] prefix(int item, int limit) {
    return strings.prefix(item, limit);
  }
}
