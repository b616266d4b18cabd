package dev.varve.input;

import java.io.IOException;

/** A kind of corpus that comes as single files, each holding many records. */
public interface FileFormat {
  /** Cuts one file into splits, on the driver. */
  Plan plan(Source source, PlanContext context) throws IOException;
}
