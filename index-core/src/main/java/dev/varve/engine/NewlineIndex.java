package dev.varve.engine;

/** Counts and finds a shard's newlines without reading the text between them. For one thread. */
public interface NewlineIndex {
  /** The number of newlines in a document before an offset, which must be inside it. */
  long countBefore(int document, long offset);

  /** The offset of a newline, counted from 0; the document's length if it has too few. */
  long offsetOf(int document, long newline);
}
