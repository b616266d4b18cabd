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

/** Prezza's r-index: ri-build, ri-count and ri-locate. It builds on one thread. */
public final class RIndex extends RunLengthIndex {
  private final Programs programs;

  public RIndex(Programs programs) {
    this.programs = programs;
  }

  @Override
  public String name() {
    return Names.R_INDEX;
  }

  @Override
  public List<String> requiredPrograms() {
    return List.of("ri-build", "ri-count", "ri-locate");
  }

  @Override
  public void build(Text text, Path folder, Sheet sheet) throws IOException {
    List<String> build =
        command("ri-build", "-divsufsort", "-o", folder.resolve("index"), text.file());
    Builds.measure(programs, 1, build, Map.of(), sheet);
  }

  @Override
  public void putSize(Path folder, Sheet sheet) throws IOException {
    sheet.put(Metrics.SIZE, Files.size(folder.resolve("index.ri")) / 1e6);
  }

  @Override
  Totals search(String operation, Path folder, Path patterns) throws IOException {
    return parse(
        programs.run(command("ri-" + operation, folder.resolve("index.ri"), patterns)).output());
  }

  static Totals parse(String output) throws IOException {
    return new Totals(numberAfter("Total time : ", output) / 1e3, numberAfter("occ_t = ", output));
  }
}
