package dev.varve.input;

import java.io.IOException;

/** A kind of corpus whose source, a file or a repository, holds many documents. */
public interface Format {
  /** Cuts one source into splits, on the driver. */
  Plan plan(Source source, PlanContext context) throws IOException;
}
