package dev.varve.search;

import dev.varve.cancel.Cancellation;
import dev.varve.store.IndexException;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** An index is missing, damaged, too new or out of reach. The message is fit to show to users. */
public final class VarveException extends RuntimeException {
  private static final long serialVersionUID = 1;

  VarveException(@Nullable String message, Throwable cause) {
    super(message, cause);
  }

  /** Runs a step that reads the store, whose own exception is no part of the API. */
  static <T> T translating(Supplier<T> step) {
    try {
      return step.get();
    } catch (IndexException e) {
      throw of(e);
    }
  }

  static VarveException of(IndexException failure) {
    // An interrupt closes the file being read, which says nothing about the index.
    Cancellation.check();
    return new VarveException(failure.getMessage(), failure);
  }
}
