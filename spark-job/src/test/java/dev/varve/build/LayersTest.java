package dev.varve.build;

import static dev.varve.build.Builds.assertAnswersAsScan;
import static dev.varve.build.Builds.build;
import static dev.varve.build.Builds.files;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.varve.build.MemoryInput.Text;
import dev.varve.build.MemoryInput.Texts;
import dev.varve.build.assemble.Assembly;
import dev.varve.build.parts.StoredParts;
import dev.varve.engine.Engine;
import dev.varve.engine.TextIndex;
import dev.varve.engine.registry.Engines;
import dev.varve.grammar.Fingerprints;
import dev.varve.grammar.ParsedPattern;
import dev.varve.input.Split;
import dev.varve.search.Filter;
import dev.varve.search.VarveIndex;
import dev.varve.store.IndexStore;
import dev.varve.store.Manifest;
import dev.varve.store.Storage;
import dev.varve.testing.Corpora;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Seeded lives of an index, compared with a scan and a fresh build after every step. */
class LayersTest {
  private static final List<String> PATTERNS = List.of("ab", "abc", "cab", "mark 3 of");

  @TempDir Path folder;

  private final List<Texts> batches = new ArrayList<>();
  private final List<String> removedMarks = new ArrayList<>();
  private int marks;
  private boolean withNoise;

  @ParameterizedTest
  @CsvSource({
    "1, 1, DRIVER, 20, grammar",
    "2, 4, DRIVER, 20, grammar",
    "4, 3, EXECUTORS, 5, grammar",
    "5, 2, DRIVER, 6, repair",
    "6, 2, DRIVER, 6, rlcsa",
    "7, 2, DRIVER, 6, attractor",
    "8, 2, DRIVER, 6, fm",
    "9, 3, DRIVER, 14, auto"
  })
  void appendsEditsRemovalsFailuresAndGcKeepTheAnswersExact(
      long seed, int shards, Assembly assembly, int steps, String engine) throws IOException {
    Random random = new Random(seed);
    Path index = folder.resolve("index");
    withNoise = engine.equals("auto");
    batches.add(newBatch(random, 60));
    build(
        input(),
        new BuildOptions(index.toString(), shards, engine, null, assembly, Fingerprints.DEFAULT));
    int mostLayers = 0;
    int mostEngines = 0;
    for (int step = 0; step < steps; step++) {
      Manifest manifest = build(index, input(), shards, assembly).manifest();
      mostLayers = Math.max(mostLayers, manifest.layout().layers().size());
      mostEngines = Math.max(mostEngines, manifest.engines().size());
      if (random.nextBoolean()) {
        Builds.collect(index);
        assertRemovedTextIsGone(index);
      }
      List<Text> published = texts();
      assertAnswersAsFresh(index, folder.resolve("fresh " + step));
      change(random);
      if (random.nextInt(4) == 0) {
        failBeforePublishing(index, shards, assembly);
      }
      assertAnswersAsScan(index, published);
    }
    assertThat(mostLayers).isBetween(2, 7);
    assertThat(mostEngines).isEqualTo(withNoise ? 2 : 1);
    assertThat(files(build(index, input(), true, false)))
        .isEqualTo(
            files(
                build(
                    input(),
                    new BuildOptions(
                        folder.resolve("fresh").toString(),
                        shards,
                        engine,
                        null,
                        Assembly.AUTO,
                        Fingerprints.DEFAULT))));
  }

  private MemoryInput input() {
    return new MemoryInput(List.<Split>copyOf(batches));
  }

  private List<Text> texts() {
    return batches.stream().flatMap(batch -> batch.texts().stream()).toList();
  }

  private Texts newBatch(Random random, int size) {
    return new Texts(
        IntStream.range(0, size)
            .mapToObj(i -> newText(random, "series " + random.nextInt(9), 1000 * marks + 1000))
            .toList());
  }

  /** Each text starts with a mark of its own. */
  private Text newText(Random random, String series, int order) {
    StringBuilder text = new StringBuilder("mark " + marks++ + " of " + random.nextLong() + "\n");
    random.ints(random.nextInt(40), 'a', 'd').forEach(text::appendCodePoint);
    if (withNoise && random.nextInt(8) == 0) {
      random.ints(12_000, 'd', '~').forEach(text::appendCodePoint);
    }
    return new Text(series, order, Corpora.bytes(text.toString()));
  }

  private void change(Random random) {
    int batch = random.nextInt(batches.size());
    List<Text> texts = new ArrayList<>(batches.get(batch).texts());
    int choice = texts.size() < 2 ? 0 : random.nextInt(8);
    if (choice < 5) {
      batches.add(newBatch(random, 1 + random.nextInt(4)));
      return;
    }
    Text old = texts.get(random.nextInt(texts.size()));
    if (choice == 5) {
      texts.add(newText(random, old.series(), old.order() - marks));
    } else {
      texts.remove(old);
      removedMarks.add(new String(old.bytes(), UTF_8).lines().findFirst().orElseThrow());
      if (choice == 6) {
        texts.add(newText(random, old.series(), old.order()));
      }
    }
    batches.set(batch, new Texts(texts));
  }

  /** Leaves all that a build writes but its manifest, as a kill at the last moment would. */
  private void failBeforePublishing(Path index, int shards, Assembly assembly) throws IOException {
    BuildOutcome outcome = build(index, input(), shards, assembly);
    assertThat(outcome.published()).isTrue();
    Files.delete(index.resolve("generations/%06d.json".formatted(outcome.manifest().generation())));
  }

  private void assertAnswersAsFresh(Path index, Path fresh) {
    build(fresh, input(), 1);
    try (VarveIndex layered = VarveIndex.open(index);
        VarveIndex whole = VarveIndex.open(fresh)) {
      assertThat(layered.verify()).isEmpty();
      assertThat(Answers.of(layered, Filter.all(), PATTERNS))
          .isEqualTo(Answers.of(whole, Filter.all(), PATTERNS));
    }
  }

  /** Only the newest generation's files are left, and neither its parts nor its shards hold it. */
  private void assertRemovedTextIsGone(Path index) {
    try (IndexStore store = IndexStore.open(index.toString(), Map.of())) {
      Manifest manifest = store.newest();
      assertThat(store.list("shards"))
          .map(Storage.Entry::name)
          .hasSameElementsAs(manifest.shards().stream().map(shard -> shard.file().name()).toList());
      List<String> held = new ArrayList<>();
      for (Manifest.Shard shard : manifest.shards()) {
        Engine engine = Engines.named(shard.engine());
        TextIndex texts = engine.open(store.open(shard.file(), engine.format()));
        removedMarks.stream()
            .filter(
                mark ->
                    texts.find(new ParsedPattern(Corpora.bytes(mark), Fingerprints.DEFAULT)).count()
                        > 0)
            .forEach(held::add);
      }
      assertThat(held).isEmpty();
      assertThat(new StoredParts(store, Fingerprints.DEFAULT, Set.of()).keys())
          .hasSameElementsAs(batches.stream().map(Texts::key).toList());
    }
  }
}
