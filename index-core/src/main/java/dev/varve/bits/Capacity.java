package dev.varve.bits;

/** How growing arrays grow. */
public final class Capacity {
  /** The longest array that every JVM can allocate. */
  public static final int MAX = Integer.MAX_VALUE - 8;

  private Capacity() {}

  /** Returns a length about half as large again as the given one. */
  public static int above(int length) {
    if (length >= MAX) {
      throw new OutOfMemoryError("an array would exceed " + MAX + " elements");
    }
    return (int) Math.min(MAX, length + (length >> 1) + 8L);
  }
}
