package dev.varve.benchmarks.micro;

import dev.varve.benchmarks.workload.Versions;
import java.util.ArrayList;
import java.util.List;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.Warmup;

/** The run length that all microbenchmarks inherit: about six seconds each. */
@BenchmarkMode(Mode.AverageTime)
@Fork(1)
@Warmup(iterations = 2, time = 1)
@Measurement(iterations = 3, time = 1)
public abstract class Microbenchmark {
  private static final int FILES = 10;
  private static final int VERSIONS = 50;
  private static final int FILE_BYTES = 200_000;

  /** 100 MB of generated text: ten files, each in fifty versions. */
  static List<byte[]> documents() {
    List<byte[]> documents = new ArrayList<>();
    for (int series = 0; series < FILES; series++) {
      Versions file = new Versions(series, FILE_BYTES);
      for (int version = 0; version < VERSIONS; version++) {
        file.edit();
        documents.add(file.text().clone());
      }
    }
    return documents;
  }
}
