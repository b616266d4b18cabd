package dev.varve.analyze;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.varve.analyze.Analysis.Verdict;
import dev.varve.build.parts.Size;
import dev.varve.build.place.Division;
import dev.varve.build.place.ShardCounts;
import dev.varve.build.runtime.Cluster;
import dev.varve.build.runtime.Progress;
import dev.varve.engine.registry.Engines;
import dev.varve.grammar.Corpus;
import dev.varve.grammar.Fingerprints;
import dev.varve.input.InputException;
import dev.varve.job.InputOptions;
import dev.varve.testing.Corpora;
import dev.varve.testing.MemorySections;
import dev.varve.testing.SharedSpark;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import picocli.CommandLine;

class AnalyzerTest {
  @Test
  void measuresASmallInputExactlyAndSketchesALargeOne(@TempDir Path folder) throws IOException {
    List<byte[]> documents = Corpora.versions(new Random(1), 25, 50_000, 4);
    write(documents, folder);
    Corpus corpus = Corpus.parse(documents, Fingerprints.DEFAULT);

    Analysis exact = analyze(folder, Analyzer.EXACT_LIMIT);
    Delta delta = Delta.exactly(documents);
    assertThat(exact)
        .isEqualTo(
            new Analysis(
                25,
                corpus.textBytes(),
                delta,
                corpus.grammarSize(),
                exact.division(),
                new ShardCounts(1, 0)));
    assertThat(exact.verdict()).isEqualTo(Verdict.GOOD);
    assertThat(exact.indexBytes()).isCloseTo(indexBytes(corpus), withinPercentage(30));

    Analysis sketched = analyze(folder, 1000);
    assertThat(sketched.delta().exact()).isFalse();
    assertThat(sketched.delta().value()).isCloseTo(delta.value(), withinPercentage(10));
    assertThat(sketched.grammarSize()).isCloseTo(corpus.grammarSize(), withinPercentage(10));
  }

  @Test
  void triesLongerSubstringsWhileDeltaRises(@TempDir Path folder) throws IOException {
    Random random = new Random(2);
    List<byte[]> documents = new ArrayList<>();
    for (int i = 0; i < 10; i++) {
      byte[] variants = new byte[60_000];
      for (int site = 0; site < variants.length; site += 200) {
        variants[site] = (byte) (1 + random.nextInt(2));
      }
      documents.add(variants);
    }
    write(documents, folder);

    Delta exact = Delta.exactly(documents);
    assertThat(exact.length()).isGreaterThan(2000);
    assertThat(analyze(folder, 1000).delta().value())
        .isCloseTo(exact.value(), withinPercentage(15));
  }

  @Test
  void refusesAnInputWithoutDocuments(@TempDir Path folder) {
    assertThatThrownBy(() -> analyze(folder, Analyzer.EXACT_LIMIT))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(folder.toString());
  }

  @Test
  void reportsWhatWasSketchedAndTheVerdict() {
    Delta delta = new Delta(1234.5, 3, false);
    Analysis random = flat(5_000_000, 6_000_000, delta);
    assertThat(AnalysisReport.text(random))
        .contains(
            "5.0 MB in 2 documents",
            "1,234.5 at length 3 (sketched",
            "fm for 100.0% of the text",
            "does not suit");
    assertThat(AnalysisReport.json(random))
        .startsWith("{\"documents\":2,\"text_bytes\":5000000,\"delta\":1234.500,")
        .endsWith("\"suggested_shards\":1,\"verdict\":\"poor\"}\n");
    assertThat(flat(50_000_000, 20_000_000, delta).verdict()).isEqualTo(Verdict.FAIR);
    assertThat(flat(500, 600, delta).verdict()).isEqualTo(Verdict.SMALL);
  }

  @Test
  void forecastsAShardOfItsOwnForTextThatDoesNotRepeat(@TempDir Path folder) throws IOException {
    Random random = new Random(3);
    List<byte[]> documents = new ArrayList<>(Corpora.versions(random, 60, 40_000, 20));
    documents.add(Corpora.randomBytes(random, 300_000, 256));
    write(documents, folder);
    Analysis analysis = analyze(folder, 1000);
    assertThat(analysis.engines()).map(Analysis.Share::engine).containsExactly("grammar", "fm");
    assertThat(analysis.engines().get(1).indexBytes()).isBetween(330_000L, 400_000L);
    assertThat(AnalysisReport.json(analysis))
        .contains(
            "\"engine\":\"grammar\"", "\"fm\":{\"text_bytes\":300000,", "\"suggested_shards\":2");
  }

  private static Analysis flat(long textBytes, long indexBytes, Delta delta) {
    Division division = new Division(Size.ZERO, new Size(2, textBytes, 0, 0), indexBytes, 2);
    return new Analysis(2, textBytes, delta, textBytes, division, new ShardCounts(0, 1));
  }

  private static void write(List<byte[]> documents, Path folder) throws IOException {
    for (int i = 0; i < documents.size(); i++) {
      Files.write(folder.resolve(i + ".bin"), documents.get(i));
    }
  }

  private static Analysis analyze(Path folder, long exactLimit) {
    InputOptions options =
        CommandLine.populateCommand(
            new InputOptions(), "--input", folder.toString(), "--format=files", "--partitions=3");
    try (Progress progress = Progress.silent()) {
      return Analyzer.run(
          Cluster.of(SharedSpark.context()), progress, options.toInput(), exactLimit);
    }
  }

  private static long indexBytes(Corpus corpus) {
    MemorySections shard = new MemorySections();
    var engine = Engines.named(Engines.GRAMMAR);
    engine.write(corpus, engine.listings().get(0), 1, shard);
    return shard.contents().values().stream().mapToLong(section -> section.length).sum();
  }
}
