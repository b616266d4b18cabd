package dev.varve.benchmarks.report;

import static org.assertj.core.api.Assertions.assertThat;

import dev.varve.benchmarks.results.Figure;
import dev.varve.benchmarks.results.Metrics;
import dev.varve.benchmarks.results.Names;
import dev.varve.benchmarks.results.Results;
import dev.varve.benchmarks.results.Rounds;
import dev.varve.benchmarks.results.Turns;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ReportTest {
  @TempDir Path folder;

  @Test
  void aTimeIsMetOrMissedOnlyIfEveryRoundSaysSo() throws IOException {
    assertThat(countVerdict(30.0, 50.0, 40.0))
        .contains("| tz | 40 / 10 | 4 (3 to 5) | ≥ 3 | met |");
    assertThat(countVerdict(10.0, 29.0, 20.0))
        .contains("| tz | 20 / 10 | 2 (1 to 2.9) | ≥ 3 | **missed** |");
    assertThat(countVerdict(50.0, 29.0, 40.0))
        .contains("| 4 (2.9 to 5) | ≥ 3 | unclear: the range spans the bound |");
    assertThat(countVerdict(10.0, 31.0, 20.0))
        .contains("| 2 (1 to 3.1) | ≥ 3 | unclear: the range spans the bound |");
    assertThat(countVerdict(90.0, 90.0)).contains("| 9 | ≥ 3 | unclear: too few rounds |");
  }

  @Test
  void sizesNeedNoTurnsButTimesDo() throws IOException {
    Results results = new Results(folder);
    results.sheet("tz", Names.VARVE, "build").put(Metrics.SIZE, 12);
    results.sheet("tz", Names.VARVE, "build").put(Metrics.BUILD_ONE_CORE, 10);
    results.sheet("tz", Names.R_INDEX, "build").put(Metrics.SIZE, 10);
    results.sheet("tz", Names.R_INDEX, "build").put(Metrics.BUILD_ONE_CORE, 100);
    results.skip("tz", Names.MOVE_R, "build", "/some/where/move-r is absent | gone");

    assertThat(Report.of(results.read()))
        .contains(
            "| tz | 100 / 10 | 10 | ≥ 8 | unclear: timed apart |",
            "| tz | 12 / 10 | 1.2 | ≤ 1 | **missed** |",
            "| Count, 12 bytes: r-index / Varve, µs | tz |  |  | ≥ 1 | not measured |",
            "| tz | Move-r | Not run | `.../move-r is absent \\| gone` |",
            "| Size, MB | 12 | 10 |");
  }

  @Test
  void thePageHasFiguresButNoVerdictsOrStages() throws Exception {
    Results results = countByTurns(30.0, 50.0, 40.0);
    results.sheet("tz", Names.VARVE, "build").put(Metrics.SIZE, 12);
    results.sheet("tz", Names.VARVE, "build").put(Metrics.stage("parse"), 7);

    Page.write(results.read(), List.of("benchmarks/run tz=tz.git"), folder);

    assertThat(Report.of(results.read())).contains("Stage parse");
    assertThat(Files.readString(folder.resolve(Page.FILE)))
        .contains("    benchmarks/run tz=tz.git", "| Count, 32 bytes, µs | 10 | 40; ×4 (3 to 5) |")
        .doesNotContain("Stage", "Verdict", " met ", "Count, 12");
    assertThat(
            DocumentBuilderFactory.newInstance()
                .newDocumentBuilder()
                .parse(folder.resolve(Page.PLOT).toFile())
                .getElementsByTagName("circle")
                .getLength())
        .isEqualTo(1);
  }

  @Test
  void eachPartOfThePageOutlivesARunOfTheOther() throws IOException {
    Path page = folder.resolve(Page.FILE);
    List<Figure> peers = countByTurns(30.0).read();
    Page.write(peers, List.of("peers"), folder);
    String firstPart = Files.readString(page);

    Page.write(sizesInShards(15).read(), List.of("shards"), folder);
    Page.write(sizesInShards(12).read(), List.of("shards"), folder);
    String both = Files.readString(page);
    assertThat(both)
        .startsWith(firstPart)
        .containsOnlyOnce(LayoutSection.HEADING)
        .contains("| forks | 16 shards | 12; ×1.2 |")
        .doesNotContain("×1.5");

    Page.write(peers, List.of("peers"), folder);
    assertThat(Files.readString(page)).isEqualTo(both);
  }

  @Test
  void noRunChangesTheFiguresThatWereNotMeasuredAgain() throws IOException {
    Path page = folder.resolve(Page.FILE);
    String kept = "\n" + Page.KEPT_HEADING + "\n\nRelease 1 took 3 s.\n";
    Files.writeString(page, "# Benchmark results\n\nOutdated.\n" + kept);

    Page.write(countByTurns(30.0).read(), List.of("peers"), folder);
    Page.write(sizesInShards(12).read(), List.of("shards"), folder);

    assertThat(Files.readString(page))
        .contains("## tz", LayoutSection.HEADING)
        .doesNotContain("Outdated")
        .containsOnlyOnce(Page.KEPT_HEADING)
        .endsWith(kept);
  }

  @Test
  void aTuneIsJudgedBesideItsOwnPeerAndIsNoEngine() throws IOException {
    Results results = new Results(folder.resolve("results"));
    results.step("tz", Names.FAST, "build", sheet -> sheet.put(Metrics.SIZE, 40));
    results.step("tz", Names.MOVE_R, "size", sheet -> sheet.put(Metrics.SIZE, 20));
    new Turns(results, 3)
        .add("tz", Names.VARVE, "queries", sheet -> sheet.put(Metrics.count(32), 12))
        .add("tz", Names.FAST, "queries", sheet -> sheet.put(Metrics.count(32), 4))
        .add("tz", Names.MOVE_R, "queries", sheet -> sheet.put(Metrics.count(32), 3))
        .run();

    Page.write(results.read(), List.of("peers"), folder);

    assertThat(Report.of(results.read()))
        .contains(
            "| Size: Varve fast / Move-r, MB | tz | 40 / 20 | 2 | ≤ 1.5 | **missed** |",
            "| Count, 32 bytes: Varve fast / Move-r, µs | tz | 4 / 3 | 1.33 | ≤ 2 | met |");
    assertThat(Files.readString(folder.resolve(Page.FILE)))
        .contains(
            "| Count, 32 bytes, µs | 12 | 4; ×0.333 | 3; ×0.25 |",
            "| Size | ×0.5 |",
            "| Count, 32 bytes | ×0.75 |")
        .doesNotContain("Engines", Names.SMALL);
  }

  @Test
  void noRoundsLeaveTheEarlierFigures() throws IOException {
    Results results = countByTurns(30.0);
    List<Figure> before = results.read();
    new Turns(results, 0).add("tz", Names.VARVE, "queries", sheet -> sheet.put("Other", 1)).run();
    assertThat(results.read()).hasSize(2).isEqualTo(before);
  }

  @Test
  void manyShardsAreJudgedBesideOne() throws IOException {
    assertThat(Report.of(sizesInShards(12).read()))
        .contains("| forks | 12 / 10 | 1.2 | ≤ 1.25 | met |");
    assertThat(Report.of(sizesInShards(13).read())).contains("| 1.3 | ≤ 1.25 | **missed** |");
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
        .containsExactly(
            new Figure(
                "tz",
                Names.VARVE,
                Metrics.FAILED,
                new Rounds(List.of(1.0)),
                "build: disk full",
                ""));
  }

  private Results sizesInShards(double inSixteen) throws IOException {
    Results results = new Results(folder.resolve("shards"));
    results.step("forks", Names.shards(1), "build", sheet -> sheet.put(Metrics.SIZE, 10));
    results.step("forks", Names.shards(16), "build", sheet -> sheet.put(Metrics.SIZE, inSixteen));
    return results;
  }

  private String countVerdict(Double... peerTimes) throws IOException {
    return Report.of(countByTurns(peerTimes).read());
  }

  /** Varve takes 10 in every round. */
  private Results countByTurns(Double... peerTimes) throws IOException {
    Results results = new Results(folder.resolve("results"));
    List<Double> left = new ArrayList<>(List.of(peerTimes));
    new Turns(results, left.size())
        .add("tz", Names.VARVE, "queries", sheet -> sheet.put(Metrics.count(32), 10))
        .add("tz", Names.R_INDEX, "queries", sheet -> sheet.put(Metrics.count(32), left.remove(0)))
        .run();
    return results;
  }
}
