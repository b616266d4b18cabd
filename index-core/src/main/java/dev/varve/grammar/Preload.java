package dev.varve.grammar;

/**
 * Stands in for the prefetch that Java lacks. A loop that only reads has dozens of cache misses
 * under way at once, where code that branches on each value has one. So work on large arrays goes
 * in batches: read what the batch will need, then do it.
 */
public final class Preload {
  /** How many items' cache lines stay in the processor's own caches until they are used. */
  public static final int BATCH = 256;

  private static final long UNLIKELY = 0x5851F42D4C957F2DL;

  @SuppressWarnings("UnusedVariable")
  private static long sink;

  private Preload() {}

  /** Takes the sum of what was read, so that the compiler cannot drop the reads. */
  public static void keep(long sum) {
    if (sum == UNLIKELY) {
      sink = sum;
    }
  }
}
