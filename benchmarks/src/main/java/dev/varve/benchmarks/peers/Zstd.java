package dev.varve.benchmarks.peers;

import static dev.varve.benchmarks.process.Programs.command;

import dev.varve.benchmarks.process.Builds;
import dev.varve.benchmarks.process.Programs;
import dev.varve.benchmarks.results.Metrics;
import dev.varve.benchmarks.results.Names;
import dev.varve.benchmarks.results.Results;
import dev.varve.benchmarks.results.Sheet;
import dev.varve.benchmarks.workload.Text;
import dev.varve.benchmarks.workload.Workload;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;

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
    Builds.measure(programs, 1, compress, Map.of(), sheet);
  }

  @Override
  public void putSize(Path folder, Sheet sheet) throws IOException {
    sheet.put(Metrics.SIZE, Builds.megabytes(folder.resolve(FILE)));
  }

  @Override
  public Optional<Results.Step> queries(Text text, Path folder, Workload workload) {
    return Optional.empty();
  }

  /** The command that writes the whole text to standard output. */
  public static List<String> export(Path folder) {
    return command("zstd", "-q", "--decompress", "--stdout", "--long=31", folder.resolve(FILE));
  }
}
