package dev.varve.benchmarks.suites;

import dev.varve.benchmarks.process.Programs;
import dev.varve.benchmarks.workload.Versions;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** Stores generated versions in the {@code snapshots} format. */
final class Snapshots {
  private Snapshots() {}

  /** Edits the file in every {@code editEvery}-th version; the versions between are hard links. */
  static void write(Path input, String series, Versions file, int versions, int editEvery)
      throws IOException {
    for (int version = 0; version < versions; version++) {
      Path target = Files.createDirectories(input.resolve("v" + version)).resolve(series);
      if (version % editEvery == 0) {
        file.edit();
        Files.write(target, file.text());
      } else {
        Files.createLink(target, input.resolve("v" + (version - 1)).resolve(series));
      }
    }
  }

  static List<String> buildArguments(Path input) {
    return Programs.command("--input", input, "--format", "snapshots");
  }
}
