package dev.varve.engine.grammar;

/**
 * The points whose symbol ends with a pattern's bytes before a cut, and whose row starts with the
 * {@code rest} bytes after it. Ranges leave out their end.
 */
record Rectangle(int fromSymbol, int toSymbol, int fromRow, int toRow, int cut, int rest) {
  Rectangle withSymbols(int from, int to) {
    return new Rectangle(from, to, fromRow, toRow, cut, rest);
  }

  Rectangle withRows(int from, int to) {
    return new Rectangle(fromSymbol, toSymbol, from, to, cut, rest);
  }
}
