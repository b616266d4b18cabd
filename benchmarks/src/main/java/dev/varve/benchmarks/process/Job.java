package dev.varve.benchmarks.process;

import dev.varve.benchmarks.results.Sheet;
import java.io.IOException;
import java.io.Serializable;

/** A measurement for {@link FreshJvm}. It names files by {@code File}, which can be serialized. */
public interface Job extends Serializable {
  void measure(Sheet sheet) throws IOException;
}
