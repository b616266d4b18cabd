package dev.varve.engine;

/** Counts and finds a shard's newlines without reading the text between them. For one thread. */
public interface NewlineIndex {
  /** The number of newlines in a document before an offset. */
  long countBefore(int document, long offset);

  /** The offset of the newline that has so many before it, or else the document's length. */
  long offsetOf(int document, long earlier);
}
