package dev.varve.input;

import java.io.IOException;
import org.apache.hadoop.fs.FileStatus;

/** A kind of corpus: cuts one source into splits. */
public interface Format {
  /**
   * Plans on the driver.
   *
   * @param source the name that the documents will carry
   * @param input a file, or a folder for the formats that read one as a whole
   */
  Plan plan(String source, FileStatus input, PlanContext context) throws IOException;
}
