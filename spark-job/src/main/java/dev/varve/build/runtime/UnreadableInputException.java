package dev.varve.build.runtime;

import java.io.IOException;

/** An input's storage failed. Unlike bad content this may pass, so Spark tries the task again. */
public final class UnreadableInputException extends RuntimeException {
  private static final long serialVersionUID = 1;

  public UnreadableInputException(IOException cause) {
    super("cannot read the input: " + cause.getMessage(), cause);
  }
}
