package dev.varve.benchmarks.report;

import static org.assertj.core.api.Assertions.assertThat;

import dev.varve.benchmarks.results.Figure;
import dev.varve.benchmarks.results.Metrics;
import dev.varve.benchmarks.results.Names;
import dev.varve.benchmarks.results.Results;
import dev.varve.benchmarks.results.Sheet;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ReportTest {
  @TempDir Path folder;

  @Test
  void saysWhatWasMetMissedAndNotMeasured() throws Exception {
    Results results = new Results(folder.resolve("results"));
    results.sheet("tz", Names.VARVE, "build").put(Metrics.SIZE, 12);
    results.sheet("tz", Names.VARVE, "build").put(Metrics.BUILD, 10);
    results.sheet("tz", Names.VARVE, "queries").put(Metrics.count(32), 20);
    Sheet peer = results.sheet("tz", Names.R_INDEX, "build");
    peer.put(Metrics.SIZE, 10);
    peer.put(Metrics.BUILD, 100);
    peer.annotate(Metrics.BUILD, "from an earlier run");
    results.skip("tz", Names.MOVE_R, "build", "/some/where/move-r is absent | gone");

    Report.write(results.read(), List.of("benchmarks/run tz=tz.git"), folder);

    assertThat(Files.readString(folder.resolve(Report.PAGE)))
        .contains(
            "    benchmarks/run tz=tz.git",
            "| tz | 100 (from an earlier run) / 10 | 10 | ≥ 8 | met |",
            "| tz | 12 / 10 | 1.2 | ≤ 1 | **missed** |",
            "| Count, 32 bytes: r-index / Varve, µs | tz |  |  | ≥ 3 | not measured |",
            "| tz | Move-r | Not run | `.../move-r is absent \\| gone` |",
            "| Size, MB | 12 | 10 |");
    assertThat(
            DocumentBuilderFactory.newInstance()
                .newDocumentBuilder()
                .parse(folder.resolve(Report.PLOT).toFile())
                .getElementsByTagName("circle")
                .getLength())
        .isEqualTo(1);
  }

  @Test
  void aStepThatFailsTakesItsEarlierFiguresAway() throws IOException {
    Results results = new Results(folder);
    results.step("tz", Names.VARVE, "build", sheet -> sheet.put(Metrics.BUILD, 10));
    results.step(
        "tz",
        Names.VARVE,
        "build",
        sheet -> {
          throw new IOException("disk full");
        });
    assertThat(results.read())
        .containsExactly(new Figure("tz", Names.VARVE, Metrics.FAILED, 1, "build: disk full"));
  }
}
