package dev.varve.store;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.NoSuchFileException;
import java.time.Duration;

/** Repeats a step that may have met a passing fault, pausing twice as long each time. */
record Retries(int attempts, Duration firstPause) {
  static final Retries NONE = new Retries(1, Duration.ZERO);

  interface Step<T> {
    T run() throws IOException;
  }

  /** Damage counts as passing too: it may have happened in transit. */
  <T> T call(Step<T> step) throws IOException {
    for (int attempt = 1; ; attempt++) {
      try {
        return step.run();
      } catch (NoSuchFileException | AccessDeniedException lasting) {
        throw lasting;
      } catch (IOException | IndexException e) {
        if (attempt >= attempts) {
          throw e;
        }
      }
      pause(firstPause.multipliedBy(1L << Math.min(attempt - 1, 6)));
    }
  }

  static void pause(Duration time) throws InterruptedIOException {
    try {
      Thread.sleep(time.toMillis());
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new InterruptedIOException("interrupted");
    }
  }
}
