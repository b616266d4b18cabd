package dev.varve.engine;

/** A cursor over occurrences, which starts before the first. */
public interface Occurrences {
  /** Moves to the next occurrence; false at the end, and from then on. */
  boolean next();

  int document();

  long offset();
}
