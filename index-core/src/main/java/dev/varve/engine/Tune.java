package dev.varve.engine;

import java.util.Locale;

/** A point between size and speed, which {@code build --tune} chooses. Answers are the same. */
public enum Tune {
  SMALL,
  BALANCED,
  FAST;

  /** The name on the command line and in a manifest. */
  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }
}
