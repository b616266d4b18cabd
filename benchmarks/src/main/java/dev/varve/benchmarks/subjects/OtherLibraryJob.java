package dev.varve.benchmarks.subjects;

import dev.varve.benchmarks.process.Job;
import dev.varve.benchmarks.results.Sheet;
import dev.varve.search.VarveIndex;
import java.io.File;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** A job that keeps to the public API, answered by the jar of another release. */
record OtherLibraryJob(File jar, Job job) implements Job {
  @Override
  public void measure(Sheet sheet) throws IOException {
    // Java passes over a missing jar, and this checkout's library would be timed in its place.
    URI loaded =
        URI.create(VarveIndex.class.getProtectionDomain().getCodeSource().getLocation().toString());
    if (!jar.isFile() || !Files.isSameFile(Path.of(loaded), jar.toPath())) {
      throw new IOException(jar + " does not hold Varve's library");
    }
    job.measure(sheet);
  }

  @Override
  public List<String> jvmFlags() {
    return job.jvmFlags();
  }

  @Override
  public String classPath() {
    return jar + File.pathSeparator + job.classPath();
  }
}
