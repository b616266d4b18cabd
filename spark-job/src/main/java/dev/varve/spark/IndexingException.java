package dev.varve.spark;

/**
 * A build failed, and left the index answering as before; or an index could not be opened. The
 * message is fit for users.
 */
public final class IndexingException extends RuntimeException {
  private static final long serialVersionUID = 1;

  IndexingException(String message, Throwable cause) {
    super(message, cause);
  }
}
