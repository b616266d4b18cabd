package dev.varve.search;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.varve.engine.registry.Engines;
import dev.varve.testing.Corpora;
import dev.varve.testing.Scan;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The indexes that releases wrote, which every later version must open and search. */
class ReleasedIndexesTest {
  private static final Path RELEASED = Path.of("src/test/resources/released");
  private static final HexFormat HEX = HexFormat.of();

  /** Their layout may still change. A release keeps an index of each, and empties this list. */
  private static final List<String> UNRELEASED_ENGINES = List.of("fm");

  static List<Path> indexes() throws IOException {
    try (Stream<Path> found =
        Files.find(RELEASED, 2, (path, file) -> Files.isDirectory(path.resolve("generations")))) {
      return found.sorted().toList();
    }
  }

  /** Source, series in hex, version and text in hex, as git and the FASTA file give them. */
  private static List<String> expectedRows() throws IOException {
    try (InputStream in =
        new GZIPInputStream(Files.newInputStream(RELEASED.resolve("input/documents.tsv.gz")))) {
      return new String(in.readAllBytes(), UTF_8).lines().toList();
    }
  }

  @Test
  void everyEngineAndListingHasOne() throws IOException {
    List<String> kept = indexes().stream().map(path -> path.getFileName().toString()).toList();
    for (String engine : Engines.names()) {
      for (String listing : Engines.named(engine).listings()) {
        assertThat(kept.contains(engine + "-" + listing))
            .as("an index of %s with %s is kept", engine, listing)
            .isEqualTo(!UNRELEASED_ENGINES.contains(engine));
      }
    }
  }

  @ParameterizedTest
  @MethodSource("indexes")
  void holdsItsDocumentsAndAnswersAsAScan(Path folder) throws IOException {
    try (VarveIndex index = VarveIndex.open(folder)) {
      assertThat(index.verify()).isEmpty();
      List<Document> documents = index.documents(Filter.all()).toList();
      assertThat(documents.stream().map(ReleasedIndexesTest::row)).isEqualTo(expectedRows());

      for (String source : List.of("genomes.fa", "history.bundle")) {
        List<Document> chosen = documents.stream().filter(d -> d.source().equals(source)).toList();
        List<byte[]> texts = chosen.stream().map(d -> d.read(0, d.length())).toList();
        List<byte[]> patterns = Corpora.patterns(texts, new Random(1), 80);
        // The first pattern is in lower case, which the sequences would upper-case.
        for (byte[] pattern : patterns.subList(1, patterns.size())) {
          Query query = Query.of(pattern).where(Filter.all().source(source));
          List<Scan.Hit> hits = Scan.hits(texts, pattern);
          assertThat(index.count(query)).isEqualTo(hits.size());
          assertThat(
                  index
                      .locate(query)
                      .map(o -> new Scan.Hit(chosen.indexOf(o.document()), o.offset())))
              .isEqualTo(hits);
          assertThat(index.documents(query).map(chosen::indexOf))
              .isEqualTo(hits.stream().map(Scan.Hit::document).distinct().toList());
        }
      }
      assertThat(index.count(Query.of("silt")))
          .isEqualTo(
              Scan.hits(
                      documents.stream().map(d -> d.read(0, d.length())).toList(),
                      Corpora.bytes("silt"))
                  .size());
    }
  }

  @ParameterizedTest
  @MethodSource("indexes")
  void keepsItsHistory(Path folder) {
    try (VarveIndex index = VarveIndex.open(folder)) {
      Filter side = Filter.all().series("side.txt");
      List<Change> changes = index.history(Query.of("winter").where(side)).toList();
      assertThat(changes).extracting(Change::after).containsExactly(1L, 0L);
      Document added = changes.get(0).document();
      assertThat(added.subject()).contains("Add a side file");
      assertThat(added.author()).contains("Varve");
      assertThat(added.time()).contains(Instant.parse("2024-02-23T22:13:20Z"));
      assertThat(index.count(Query.of("winter").where(side.at("merged")))).isEqualTo(1);
      assertThat(index.count(Query.of("winter").where(side.latest()))).isZero();
      assertThat(index.document(null, Corpora.bytes("gone.txt"), null).isDeleted()).isTrue();
      assertThat(index.documentCount(Query.of("nnnn"))).isPositive();
    }
  }

  private static String row(Document document) {
    return String.join(
        "\t",
        document.source(),
        HEX.formatHex(document.seriesBytes()),
        document.version(),
        HEX.formatHex(document.read(0, document.length())));
  }
}
