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
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * An FM-index of DNA, with its sampled positions, built on two threads. It holds both strands and
 * counts a pattern together with its reverse complement, so its searches are not compared.
 */
public record Ropebwt3(Programs programs) implements PeerIndex {
  private static final String BUILD_AND_SAMPLE =
      "ropebwt3 build -L -t2 -d -o \"$1\" \"$2\" && ropebwt3 ssa -t2 -o \"$1.ssa\" \"$1\"";
  private static final String INDEX = "index.fmd";
  private static final int PROBES = 1000;
  private static final int FEWEST_BASES = 950;

  @Override
  public String name() {
    return Names.ROPEBWT3;
  }

  @Override
  public List<String> requiredPrograms() {
    return List.of("ropebwt3");
  }

  /** It would store anything but a base as N. */
  @Override
  public boolean takes(Text text) {
    int bases = 0;
    for (int probe = 0; probe < PROBES && text.length() > 0; probe++) {
      byte letter = text.read(text.length() * probe / PROBES, 1)[0];
      bases += "ACGTNacgtn".indexOf(letter) < 0 ? 0 : 1;
    }
    return bases >= FEWEST_BASES;
  }

  @Override
  public void build(Text text, Path folder, Sheet sheet) throws IOException {
    Path lines = folder.resolve("lines");
    try (OutputStream output = new BufferedOutputStream(Files.newOutputStream(lines))) {
      for (int document = 0; document < text.documentCount(); document++) {
        output.write(text.document(document));
        output.write('\n');
      }
    }
    List<String> build = command("sh", "-c", BUILD_AND_SAMPLE, "sh", folder.resolve(INDEX), lines);
    Builds.measure(programs, 2, build, Map.of(), sheet);
    Files.delete(lines);
  }

  @Override
  public void putSize(Path folder, Sheet sheet) throws IOException {
    long bytes = Files.size(folder.resolve(INDEX)) + Files.size(folder.resolve(INDEX + ".ssa"));
    sheet.put(Metrics.SIZE, bytes / 1e6, "both strands");
  }

  @Override
  public Optional<Results.Step> queries(Text text, Path folder, Workload workload) {
    return Optional.empty();
  }
}
