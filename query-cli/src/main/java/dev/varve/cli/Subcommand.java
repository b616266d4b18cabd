package dev.varve.cli;

import java.io.IOException;

/** One command of {@code varve}, whose fields picocli has filled. */
public interface Subcommand {
  /**
   * Does the work and returns an {@link ExitStatus}. {@link Main} reports what is thrown.
   *
   * @throws IOException only if standard output fails
   */
  int run(Terminal terminal) throws IOException;
}
