package dev.varve.input;

import java.io.IOException;
import java.io.Serializable;
import org.apache.hadoop.conf.Configuration;

/** The piece of an input that one task reads. It travels inside a closure, as a Java object. */
public interface Split extends Serializable {
  /**
   * Names what this split yields: its input, that input's state, its range and the options that
   * matter. A build reuses the parsed part that was stored under an equal key. Holds no secret.
   */
  String key();

  /** About how many bytes of text it yields, to show progress. */
  long estimatedBytes();

  /** About how long it takes, as bytes of text, to order tasks. */
  default long estimatedWork() {
    return estimatedBytes();
  }

  /** Reads on an executor. Bad input throws {@code InputException}, or goes to the sink's skip. */
  void read(Configuration hadoop, DocumentSink sink) throws IOException;
}
