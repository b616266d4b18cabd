package dev.varve.serve;

import dev.varve.search.VarveIndex;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Moves an index to its newest generation each time it runs, and tells of each change of state. */
final class Follower implements Runnable {
  private final VarveIndex index;
  private final Consumer<String> log;
  private volatile @Nullable String failure;

  Follower(VarveIndex index, Consumer<String> log) {
    this.index = index;
    this.log = log;
  }

  @Override
  public void run() {
    try {
      if (index.refresh()) {
        log.accept("now serving generation " + index.stats().generation());
      }
      failure = null;
    } catch (RuntimeException e) {
      String message = String.valueOf(e.getMessage());
      if (!message.equals(failure)) {
        log.accept("cannot look for a new generation: " + message);
      }
      failure = message;
    }
  }

  /** Whether the last look failed, so that answers may be out of date. */
  boolean isStale() {
    return failure != null;
  }
}
