package dev.varve.build.assemble;

import java.util.concurrent.Semaphore;
import java.util.function.IntFunction;

/** Lets as many shards be assembled at once as a heap holds, and shares the cores among them. */
final class HeapGate {
  private static final int MEGABYTE_BITS = 20;

  private final int megabytes;
  private final Semaphore free;

  HeapGate(long heapBytes) {
    megabytes = (int) Math.max(1, heapBytes >> MEGABYTE_BITS);
    free = new Semaphore(megabytes, true);
  }

  /**
   * Waits for room, then gives the work its number of threads. What needs more than there is runs
   * alone.
   *
   * @param shards how many there are to assemble in all
   */
  <R> R pass(long bytes, int cores, int shards, IntFunction<R> work) {
    int needed = (int) Math.min(megabytes, (bytes >> MEGABYTE_BITS) + 1);
    int atOnce = Math.min(shards, megabytes / needed);
    free.acquireUninterruptibly(needed);
    try {
      return work.apply(Math.max(1, cores / atOnce));
    } finally {
      free.release(needed);
    }
  }
}
