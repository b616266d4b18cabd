package dev.varve.match;

import java.util.concurrent.CancellationException;

/** Lets a caller stop a long search by interrupting its thread. */
final class Interruption {
  private Interruption() {}

  /** Leaves the thread's flag set, for the caller's own checks. */
  static void check() {
    if (Thread.currentThread().isInterrupted()) {
      throw new CancellationException("the search was interrupted");
    }
  }
}
