package dev.varve.cancel;

import java.util.concurrent.CancellationException;

/** Ends a query whose thread was interrupted. The thread stays marked as interrupted. */
public final class Cancellation {
  private Cancellation() {}

  public static void check() {
    if (Thread.currentThread().isInterrupted()) {
      throw afterInterrupt();
    }
  }

  public static CancellationException afterInterrupt() {
    Thread.currentThread().interrupt();
    return new CancellationException("the query was interrupted");
  }
}
