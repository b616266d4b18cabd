package dev.varve.search;

import java.util.concurrent.CancellationException;

/** Ends a query whose thread was interrupted. The thread stays marked as interrupted. */
final class Cancellation {
  private Cancellation() {}

  static void check() {
    if (Thread.currentThread().isInterrupted()) {
      throw afterInterrupt();
    }
  }

  static CancellationException afterInterrupt() {
    Thread.currentThread().interrupt();
    return new CancellationException("the query was interrupted");
  }
}
