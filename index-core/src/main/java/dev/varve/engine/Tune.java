package dev.varve.engine;

import java.util.Locale;

/** A point between size and speed, which {@code build --tune} chooses. Answers are the same. */
public enum Tune {
  SMALL,
  BALANCED,
  FAST;

  /**
   * Returns the tune of a {@link #label}.
   *
   * @throws IllegalArgumentException if there is none, with a message that lists the labels
   */
  public static Tune labelled(String label) {
    for (Tune tune : values()) {
      if (tune.label().equals(label)) {
        return tune;
      }
    }
    throw new IllegalArgumentException(
        "unknown tune '" + label + "'; the tunes are small, balanced and fast");
  }

  /** The name on the command line and in a manifest. */
  public String label() {
    return name().toLowerCase(Locale.ROOT);
  }
}
