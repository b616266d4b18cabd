package dev.varve.engine.grammar.write;

/** One axis of the grid while a shard is assembled: its items in the order of their strings. */
final class SortedStrings {
  final FlatStrings strings;
  final int[] items;

  SortedStrings(FlatStrings strings, int[] items) {
    this.strings = strings;
    this.items = items;
  }
}
