package dev.varve.benchmarks.peers;

import static dev.varve.benchmarks.process.Programs.command;

import dev.varve.benchmarks.process.Builds;
import dev.varve.benchmarks.process.Programs;
import dev.varve.benchmarks.results.Metrics;
import dev.varve.benchmarks.results.Names;
import dev.varve.benchmarks.results.Sheet;
import dev.varve.benchmarks.workload.Text;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/** Move-r with its default locate support, built from a suffix array on two threads. */
public final class MoveR extends RunLengthIndex {
  private final Programs programs;

  public MoveR(Programs programs) {
    this.programs = programs;
  }

  @Override
  public String name() {
    return Names.MOVE_R;
  }

  @Override
  public List<String> requiredPrograms() {
    return List.of("move-r-build", "move-r-count", "move-r-locate");
  }

  @Override
  public void build(Text text, Path folder, Sheet sheet) throws IOException {
    List<String> build =
        command("move-r-build", "-c", "sa", "-o", folder.resolve("index"), text.file());
    Builds.measure(programs, 2, build, Map.of(), sheet);
  }

  @Override
  public void putSize(Path folder, Sheet sheet) throws IOException {
    sheet.put(Metrics.SIZE, Files.size(folder.resolve("index.move-r")) / 1e6);
  }

  @Override
  Totals search(String operation, Path folder, Path patterns) throws IOException {
    // Only its measurement file has the time unrounded. It appends to that file.
    Path measurements = Files.writeString(folder.resolve("measurements"), "");
    Path index = folder.resolve("index.move-r");
    programs.run(command("move-r-" + operation, "-m", measurements, "text", index, patterns));
    return parse(operation, Files.readString(measurements));
  }

  static Totals parse(String operation, String measurements) throws IOException {
    return new Totals(
        numberAfter(" time_" + operation + "=", measurements) / 1e9,
        numberAfter(" num_occurrences=", measurements));
  }
}
