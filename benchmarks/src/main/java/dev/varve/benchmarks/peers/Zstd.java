package dev.varve.benchmarks.peers;

import static dev.varve.benchmarks.process.Programs.command;

import dev.varve.benchmarks.process.Builds;
import dev.varve.benchmarks.process.Programs;
import dev.varve.benchmarks.results.Metrics;
import dev.varve.benchmarks.results.Names;
import dev.varve.benchmarks.results.Sheet;
import dev.varve.benchmarks.workload.Text;
import dev.varve.benchmarks.workload.Workload;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/** The floor: zstd on one core, which compresses and decompresses but cannot search. */
public record Zstd(Programs programs) implements PeerIndex {
  private static final String FILE = "text.zst";

  @Override
  public String name() {
    return Names.ZSTD;
  }

  @Override
  public List<String> requiredPrograms() {
    return List.of("zstd");
  }

  @Override
  public void build(Text text, Path folder, Sheet sheet) throws IOException {
    Path file = folder.resolve(FILE);
    List<String> compress = command("zstd", "-q", "-15", "--long=31", "-o", file, text.file());
    Builds.measure(programs, Programs.onCores(1, compress), Map.of(), sheet);
    sheet.put(Metrics.SIZE, Builds.megabytes(file));
  }

  @Override
  public void query(Text text, Path folder, Workload workload, Sheet sheet) throws IOException {
    List<String> decompress = command("zstd", "-q", "--test", "--long=31", folder.resolve(FILE));
    double seconds = programs.run(Programs.onCores(1, decompress)).seconds();
    sheet.put(Metrics.EXTRACT, text.length() / 1e6 / seconds);
  }
}
