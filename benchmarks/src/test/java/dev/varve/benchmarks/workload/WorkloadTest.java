package dev.varve.benchmarks.workload;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import dev.varve.benchmarks.results.Figure;
import dev.varve.benchmarks.results.Metrics;
import dev.varve.benchmarks.results.Results;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class WorkloadTest {
  @TempDir Path folder;

  @Test
  void scanTellsMatchesInDocumentsFromThoseAcrossTheirEnds() throws IOException {
    Text text = Texts.of(folder, "ababa", "", "ba", "xaba");
    ScannedPattern scanned = Scanner.scan(text, List.of(Texts.bytes("aba"))).get(0);
    assertThat(scanned.occurrences()).isEqualTo(3);
    assertThat(scanned.occurrencesInText()).isEqualTo(4);
    assertThat(scanned.documents()).isEqualTo(2);
    assertThat(scanned.offsetSum()).isEqualTo(3);
  }

  @Test
  void scanFindsEveryMatchAcrossItsWindows() throws IOException {
    Text text = Texts.of(folder, "abc".repeat(800_000));
    List<ScannedPattern> scannedPatterns =
        Scanner.scan(text, List.of(Texts.bytes("cabca"), Texts.bytes("abcab")));
    assertThat(scannedPatterns)
        .extracting(ScannedPattern::occurrences)
        .containsExactly(799_998L, 799_999L);
  }

  @Test
  void patternsOccurInTheOriginalDocumentsAsOftenAsTheirProbesSay() throws IOException {
    Random random = new Random(1);
    String[] documents = new String[20];
    Arrays.setAll(
        documents,
        i ->
            new String(
                random
                    .ints(300, 0, 256)
                    .map(value -> value < 12 ? (value - 1) & 0xFF : 'a' + value % 3)
                    .toArray(),
                0,
                300));
    documents[5] = documents[4];
    Workload workload = Workload.sample(Texts.of(folder, documents));

    assertThat(workload.groups())
        .extracting(Workload.Group::length)
        .containsExactly(8, 12, 16, 32, 64, 256, 4096);
    assertThat(workload.brief().groups())
        .allMatch(group -> group.absent().isEmpty())
        .filteredOn(group -> !group.located().isEmpty())
        .extracting(Workload.Group::length)
        .containsExactly(32);
    for (Workload.Group group : workload.groups().subList(0, 4)) {
      assertThat(
              Stream.concat(group.present().stream(), group.absent().stream())
                  .map(ScannedPattern::toString))
          .doesNotHaveDuplicates();
      assertThat(group.present()).hasSize(1000);
      assertThat(group.absent()).hasSize(1000).allMatch(scanned -> count(documents, scanned) == 0);
      for (ScannedPattern scanned : group.present()) {
        assertThat(scanned.pattern()).hasSize(group.length()).doesNotContain(0, 1, 2, -1);
        assertThat(new String(scanned.pattern(), ISO_8859_1).chars().distinct().count())
            .isGreaterThan(2);
        assertThat(scanned.occurrences()).isPositive().isEqualTo(count(documents, scanned));
      }
    }
    assertThat(workload.groups().get(5).present()).as("longer than any document").isEmpty();
  }

  @Test
  void wordsCannotOverlapThemselves() throws IOException {
    assertThat(new Sampler(Texts.of(folder, "abca abcd")).words(4, 5, "\\w+"))
        .containsExactly("abcd");
  }

  @Test
  void aWrongAnswerFailsItsStepAndLeavesNoFigure() throws IOException {
    List<ScannedPattern> scannedPatterns =
        Scanner.scan(Texts.of(folder, "abcabc"), List.of(Texts.bytes("abc")));
    Workload.Group group = new Workload.Group(3, scannedPatterns, List.of());
    Results results = new Results(folder.resolve("results"));

    assertThat(
            results.step(
                "text",
                "wrong",
                "count",
                sheet -> new QueryTimes(sheet, 1).count(group, pattern -> 3)))
        .isFalse();
    assertThat(results.failures())
        .singleElement()
        .asString()
        .contains("DISAGREE", "616263", "expected 2, found 3");
    assertThat(results.read()).extracting(Figure::metric).containsExactly(Metrics.FAILED);
  }

  private static long count(String[] documents, ScannedPattern scanned) {
    String pattern = new String(scanned.pattern(), ISO_8859_1);
    return Arrays.stream(documents)
        .mapToLong(
            document ->
                IntStream.range(0, document.length())
                    .filter(at -> document.startsWith(pattern, at))
                    .count())
        .sum();
  }
}
