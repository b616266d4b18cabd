package dev.varve.build.parts;

/** What a new part stores of its texts. */
public enum Form {
  /** The quickest to read, for a first build and any other that has much to parse. */
  RULES,

  /** The smallest, for what a rebuild adds. A piece with much text is still stored as rules. */
  TEXTS
}
