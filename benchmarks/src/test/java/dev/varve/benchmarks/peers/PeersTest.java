package dev.varve.benchmarks.peers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.varve.benchmarks.peers.RunLengthIndex.Totals;
import dev.varve.benchmarks.process.Programs;
import dev.varve.benchmarks.results.Figure;
import dev.varve.benchmarks.results.Results;
import dev.varve.benchmarks.results.Sheet;
import dev.varve.benchmarks.results.Turns;
import dev.varve.benchmarks.workload.ScannedPattern;
import dev.varve.benchmarks.workload.Scanner;
import dev.varve.benchmarks.workload.Text;
import dev.varve.benchmarks.workload.Texts;
import dev.varve.benchmarks.workload.Workload;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PeersTest {
  @TempDir Path folder;

  @Test
  void readsTheSearchTimeOfTheRIndexAndNotItsLoadTime() throws IOException {
    String output =
        "Load time : 80 milliseconds\n occ_t = 5000000000\nTotal time : 250 milliseconds\n";
    assertThat(RIndex.parse(output)).isEqualTo(new Totals(0.25, 5_000_000_000L));
  }

  @Test
  void readsTheMeasurementsOfMoveR() throws IOException {
    String line = "RESULT n=9 num_patterns=2 num_occurrences=7 time_locate=1500000000 size=3\n";
    assertThat(MoveR.parse("locate", line)).isEqualTo(new Totals(1.5, 7));
  }

  @Test
  void aUsageMessageIsNoMeasurement() {
    assertThatThrownBy(() -> RIndex.parse("Usage: ri-count")).hasMessageContaining("Usage");
  }

  @Test
  void ropebwt3TakesOnlyDna() throws IOException {
    PeerIndex peer = new Ropebwt3(new Programs(folder, Duration.ofSeconds(1)));
    assertThat(peer.takes(Texts.of(folder, "ACGTN".repeat(20), "R", "acgt"))).isTrue();
    assertThat(peer.takes(Texts.of(folder, "A CAT AT A GATE"))).isFalse();
  }

  @Test
  void aPeersPatternsAreRepeatedForLongEnoughAndLaterRoundsNeedOneRun() throws IOException {
    Text text = Texts.of(folder, "abc abc");
    List<ScannedPattern> present = Scanner.scan(text, List.of(Texts.bytes("abc")));
    Workload workload = new Workload(List.of(new Workload.Group(3, present, List.of()))).brief();
    List<Long> runs = new ArrayList<>();
    RunLengthIndex peer =
        new RunLengthIndex() {
          @Override
          Totals search(String operation, Path index, Path patterns) throws IOException {
            long repeats = numberAfter("number=", Files.readString(patterns));
            runs.add(repeats);
            return new Totals(repeats / 128.0, 2 * repeats);
          }

          @Override
          public String name() {
            return "peer";
          }

          @Override
          public List<String> requiredPrograms() {
            return List.of();
          }

          @Override
          public void build(Text built, Path index, Sheet sheet) {}

          @Override
          public void putSize(Path index, Sheet sheet) {}
        };
    Results results = new Results(folder.resolve("results"));

    new Turns(results, 2)
        .add("tz", "peer", "queries", peer.queries(text, folder, workload).orElseThrow())
        .run();

    assertThat(runs).containsExactly(1L, 64L, 64L);
    assertThat(results.read()).extracting(Figure::value).containsExactly(1e6 / 128);
  }

  @Test
  void readsChangesFromGitLog() {
    assertThat(GitLog.parse("\1aa\0\none\0two words\0\1bb\0\none\0"))
        .containsExactly("aa one", "aa two words", "bb one");
  }

  @Test
  void ripgrepMatchesAcrossADocumentEndDoNotCount() throws IOException {
    Text text = Texts.of(folder, "a:b a:b", "a:", "b");
    assertThat(Ripgrep.documents(Stream.of("0:a:b", "4:a:b", "7:a:b"), text)).isEqualTo(1);
  }

  @Test
  void trigramsOnlyProposeDocuments() throws IOException {
    Text text = Texts.of(folder, "ababab\u00e9", "", "aba bab", "xabab");
    TrigramIndex.write(text, folder.resolve("lucene"));
    try (TrigramIndex index = new TrigramIndex(text, folder.resolve("lucene"))) {
      assertThat(index.count(Texts.bytes("abab"))).isEqualTo(3);
      assertThat(index.documents(Texts.bytes("abab"))).isEqualTo(2);
      assertThat(index.count(Texts.bytes("bab\u00e9"))).isEqualTo(1);
      assertThat(index.count(Texts.bytes("abaz"))).isZero();
    }
  }
}
