package dev.varve.benchmarks.process;

import dev.varve.benchmarks.results.Sheet;
import java.io.IOException;
import java.io.Serializable;
import java.util.List;

/** A measurement for {@link FreshJvm}. It names files by {@code File}, which can be serialized. */
public interface Job extends Serializable {
  void measure(Sheet sheet) throws IOException;

  /** Flags for the job's JVM, beyond those that every job gets. */
  default List<String> jvmFlags() {
    return List.of();
  }

  default String classPath() {
    return System.getProperty("java.class.path");
  }
}
