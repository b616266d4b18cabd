package dev.varve.search;

import static dev.varve.testing.Corpora.bytes;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.varve.store.IndexStore;
import dev.varve.store.Manifest;
import dev.varve.store.Publication;
import dev.varve.store.StoredFile;
import dev.varve.testing.TestIndex;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Which files a query needs, shown by taking the others away; and what damage to them does. */
class LayersTest {
  private static final Filter ALL = Filter.all();
  private static final Query COMMON = Query.of("common");
  private static final String RARE = "a phrase that only two versions have";

  @TempDir Path folder;
  private Manifest manifest;

  /** The page has a version in each of the shards 0, 3 and 4, a year apart. */
  private static TestIndex builder() {
    Map<String, int[]> shards =
        Map.of("page", new int[] {0, 3, 4}, "src/a.c", new int[] {1}, "src/b.h", new int[] {2});
    return new TestIndex()
        .layers(3, 2)
        .place((series, position) -> shards.get(new String(series.name(), UTF_8))[position])
        .add("wiki", bytes("page"), year(2001), bytes("common, and at some length, " + RARE))
        .add("wiki", bytes("page"), year(2002), bytes(RARE + " is common"))
        .add("wiki", bytes("page"), year(2003), bytes("common once more"))
        .add("files", "src/a.c", "common in a")
        .add("files", "src/b.h", "common in b");
  }

  @BeforeEach
  void build() {
    manifest = builder().publish(folder);
  }

  @Test
  void namesRuleShardsOut() {
    assertCount(COMMON.where(ALL.source("files")), 2, 1, 2);
    assertCount(COMMON.where(ALL.source("w*")), 3, 0, 3, 4);
    assertCount(COMMON.where(ALL.series("src/a.c")), 1, 1);
    assertCount(COMMON.where(ALL.series("src/*")), 2, 1, 2);
    assertCount(COMMON.where(ALL.series("*.h")), 1, 2);
    assertCount(COMMON.where(ALL.source("wiki").series("src/*")), 0);
    assertCount(COMMON.and(COMMON.where(ALL.series("*.h"))), 1, 2);
  }

  @Test
  void timesAndPatternsRuleShardsOut() {
    assertCount(COMMON.where(ALL.since(year(2002))), 2, 3, 4);
    assertCount(COMMON.where(ALL.until(year(2001))), 1, 0);
    assertCount(Query.of(RARE), 2, 0, 3);
    assertCount(Query.of(RARE.toUpperCase(Locale.ROOT)).ignoringCase(), 2, 0, 3);
    assertCount(COMMON.and(Query.of(RARE)), 2, 0, 3);
    assertCount(Query.of("a phrase that no version has at all"), 0);
  }

  @Test
  void theLatestStateNeedsNoOtherShard() {
    assertCount(Query.of(RARE).where(ALL.latest()), 0, 0, 3);
    assertCount(COMMON.where(ALL.series("page").latest()), 1, 4);
  }

  @Test
  void aVersionNeedsItsOwnShardAlone() {
    withOnly(
        index -> assertThat(index.document(null, bytes("page"), null).position()).isEqualTo(2), 4);
    withOnly(index -> assertThat(index.document(null, bytes("page"), "2").position()).isOne(), 3);
    withOnly(index -> assertThat(index.versions("wiki", bytes("page"))).hasSize(3), 0, 3, 4);
    withOnly(
        index ->
            assertThat(index.notes(ALL.series("Page")))
                .singleElement()
                .asString()
                .contains("mean 'page'"));
  }

  @Test
  void aHistoryOpensTheShardsOnBothSidesOfAChange() {
    Query rare = Query.of(RARE);
    withOnly(
        index -> assertThat(changes(index, rare)).containsExactly("1: 0 to 1", "3: 1 to 0"),
        0,
        3,
        4);
    withOnly(
        index ->
            assertThat(changes(index, rare.where(ALL.since(year(2003)))))
                .containsExactly("3: 1 to 0"),
        3,
        4);
    withOnly(
        index ->
            assertThat(changes(index, rare.where(ALL.until(year(2001)))))
                .containsExactly("1: 0 to 1"),
        0);
  }

  @Test
  void aCommitGraphIsOpenedOnlyForASourceWithAMatch(@TempDir Path other) throws IOException {
    Manifest withGit = new SampleCollection(1).toIndex().add("zoo", "yak", "xyzzy").publish(other);
    for (Manifest.Source source : withGit.sources()) {
      for (StoredFile file : source.graph()) {
        Files.delete(other.resolve(file.name()));
      }
    }
    try (VarveIndex index = VarveIndex.open(other)) {
      assertThat(index.count(Query.of("xyzzy").where(ALL.latest()))).isOne();
      assertThatThrownBy(() -> index.count(Query.of("a").where(ALL.latest())))
          .isInstanceOf(VarveException.class);
    }
  }

  @Test
  void theDirectoryFindsNamesOfAnyBytes(@TempDir Path other) {
    Map<String, byte[]> byGlob = new LinkedHashMap<>();
    byGlob.put("caf\\xe9", new byte[] {'c', 'a', 'f', (byte) 0xe9});
    byGlob.put("b\\\\xff", new byte[] {'b', (byte) 0xff});
    byGlob.put("\\[id\\].tsx", bytes("[id].tsx"));
    byGlob.put("pages/[a].js", bytes("pages/[a].js"));
    byGlob.put("a\\b", bytes("a\\b"));
    byGlob.put("\0\1", new byte[] {0, 1});
    byGlob.put("", new byte[0]);
    TestIndex builder = new TestIndex().shards(7).scatter(1);
    byGlob.values().forEach(name -> builder.add("s*", name, null, bytes("common")));
    builder.publish(other);
    try (VarveIndex index = VarveIndex.open(other)) {
      byGlob.forEach(
          (glob, name) ->
              assertThat(index.documents(COMMON.where(ALL.source("s\\*").series(glob))))
                  .containsExactly(index.document("s*", name, null)));
    }
  }

  @Test
  void documentsOutlastTheirCachesTheIndexAndItsFiles() throws IOException {
    List<Document> documents;
    try (VarveIndex index = VarveIndex.open(folder, OpenOptions.defaults().withHeapBytes(0))) {
      documents = index.documents(COMMON).toList();
    }
    for (StoredFile file : manifest.containers()) {
      Files.delete(folder.resolve(file.name()));
    }
    System.gc();
    assertThat(documents).isSorted().map(Document::position).containsExactly(0, 0, 0, 1, 2);
    assertThat(documents.get(4).read(0, 6)).isEqualTo(bytes("common"));
  }

  @Test
  void aFlippedBitInTheDirectoryOrAFilterGivesTheRightAnswerOrAnError() throws IOException {
    List<StoredFile> files = new ArrayList<>(manifest.layout().directory());
    manifest.layout().layers().forEach(layer -> files.addAll(layer.filter()));
    for (StoredFile file : files) {
      Path path = folder.resolve(file.name());
      byte[] sound = Files.readAllBytes(path);
      for (int offset = 0; offset < sound.length; offset += 7) {
        byte[] damaged = sound.clone();
        damaged[offset] ^= 4;
        Files.delete(path);
        Files.write(path, damaged);
        try (VarveIndex index = VarveIndex.open(folder)) {
          assertThat(index.verify()).singleElement().asString().contains(file.name());
          assertThat(changes(index, Query.of(RARE).where(ALL.series("page")))).hasSize(2);
        } catch (VarveException e) {
          assertThat(e).hasMessageContaining(file.name());
        }
      }
      Files.delete(path);
      Files.write(path, sound);
    }
  }

  @Test
  void verifyFindsSoundFilesThatDoNotBelongTogether() {
    Manifest.Layout own = manifest.layout();
    Manifest.Layout other =
        builder().place((series, position) -> 2 - position).publish(folder).layout();
    Manifest.Layer first = own.layers().get(0);
    Manifest.Shard shard = first.shards().get(0);
    List<Manifest.Shard> undated = new ArrayList<>(first.shards());
    undated.set(
        0,
        new Manifest.Shard(
            shard.file(),
            shard.engine(),
            shard.documents(),
            shard.textBytes(),
            Manifest.Times.NONE,
            null,
            null));

    assertThat(problems(first, own.directory())).isEmpty();
    assertThat(problems(first, other.directory()))
        .as("all but the first shard, which has one version of the page either way")
        .hasSize(4)
        .allMatch(problem -> problem.contains("directory is damaged"));
    assertThat(
            problems(
                new Manifest.Layer(first.shards(), other.layers().get(0).filter()),
                own.directory()))
        .singleElement()
        .asString()
        .contains("rules out text", shard.file().name());
    assertThat(problems(new Manifest.Layer(undated, first.filter()), own.directory()))
        .singleElement()
        .asString()
        .contains("outside the times");
  }

  @Test
  void theSummaryCountsLayersAndEveryFileThatQueriesRead() throws IOException {
    long bytes;
    try (Stream<Path> files = Files.walk(folder)) {
      bytes =
          files
              .filter(it -> it.toString().endsWith(".varve"))
              .mapToLong(it -> it.toFile().length())
              .sum();
    }
    withOnly(
        index -> {
          IndexSummary summary = index.summary();
          assertThat(summary.layers()).isEqualTo(2);
          assertThat(summary.engines()).isEqualTo(Map.of("grammar", 5));
          assertThat(summary.totalBytes())
              .isEqualTo(bytes)
              .isGreaterThan(index.stats().indexBytes());
        });
  }

  /** Publishes the index again with another first layer and directory, and verifies it. */
  private List<String> problems(Manifest.Layer first, List<StoredFile> directory) {
    try (IndexStore store = IndexStore.open(folder.toString(), Map.of());
        Publication publication = Publication.begin(store)) {
      publication.publish(
          new Manifest(
              publication.generation(),
              manifest.time(),
              manifest.settings(),
              manifest.fingerprintSeed(),
              manifest.fingerprintBits(),
              new Manifest.Layout(
                  List.of(first, manifest.layout().layers().get(1)), directory, null, null),
              manifest.sources(),
              List.of(),
              List.of(),
              List.of()));
    }
    try (VarveIndex index = VarveIndex.open(folder)) {
      return index.verify();
    }
  }

  private void assertCount(Query query, int expected, int... shards) {
    withOnly(
        index -> {
          assertThat(index.count(query)).isEqualTo(expected);
          assertThat(index.locate(query)).hasSize(expected);
        },
        shards);
  }

  private void withOnly(Consumer<VarveIndex> check, int... shards) {
    List<Path> others =
        IntStream.range(0, manifest.shards().size())
            .filter(shard -> Arrays.binarySearch(shards, shard) < 0)
            .mapToObj(shard -> folder.resolve(manifest.shards().get(shard).file().name()))
            .toList();
    others.forEach(file -> move(file, Path.of(file + ".away")));
    try (VarveIndex index = VarveIndex.open(folder)) {
      check.accept(index);
    }
    others.forEach(file -> move(Path.of(file + ".away"), file));
  }

  private static void move(Path from, Path to) {
    assertThat(from.toFile().renameTo(to.toFile())).isTrue();
  }

  private static List<String> changes(VarveIndex index, Query query) {
    return index
        .history(query)
        .map(
            change ->
                change.document().version() + ": " + change.before() + " to " + change.after())
        .toList();
  }

  private static Instant year(int year) {
    return Instant.parse(year + "-01-01T00:00:00Z");
  }
}
