package dev.varve.build;

import static dev.varve.build.Builds.assertAnswersAsScan;
import static dev.varve.build.Builds.files;
import static dev.varve.build.MemoryInput.dealt;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.varve.build.MemoryInput.Text;
import dev.varve.build.MemoryInput.Texts;
import dev.varve.build.assemble.Assembly;
import dev.varve.build.assemble.Recipe;
import dev.varve.build.forecast.Forecast;
import dev.varve.engine.Tune;
import dev.varve.grammar.Fingerprints;
import dev.varve.search.VarveIndex;
import dev.varve.store.Manifest;
import dev.varve.testing.Corpora;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AutoEngineTest {
  @TempDir Path folder;

  private final Random random = new Random(1);

  /** Versions of one file, which a grammar suits. */
  private List<Text> history(int versions) {
    return history("file", versions);
  }

  private List<Text> history(String name, int versions) {
    List<byte[]> texts = Corpora.versions(random, versions, 10_000, 20);
    return IntStream.range(0, versions).mapToObj(at -> new Text(name, at, texts.get(at))).toList();
  }

  private List<Text> images(String name, int count, int bytes) {
    return IntStream.range(0, count)
        .mapToObj(at -> new Text(name + at, 0, Corpora.randomBytes(random, bytes, 256)))
        .toList();
  }

  private static List<Text> both(List<Text> some, List<Text> others) {
    return Stream.concat(some.stream(), others.stream()).toList();
  }

  private Manifest build(BuildInput input, String engine, String listing, Tune tune) {
    return Builds.build(
            input,
            new BuildOptions(
                folder.toString(),
                null,
                engine,
                listing,
                tune,
                Assembly.AUTO,
                Fingerprints.DEFAULT,
                false,
                false))
        .manifest();
  }

  private static List<String> engines(Manifest manifest) {
    return manifest.shards().stream().map(Manifest.Shard::engine).toList();
  }

  @Test
  void eachLayerGetsTheEngineThatSuitsIt() {
    List<Text> history = history(50);
    MemoryInput input = dealt(history, 2);
    assertThat(engines(build(input, null, null, null))).containsExactly("grammar");
    List<Text> images = images("image", 2, 10_000);
    Manifest layered = build(input.plus(new Texts(images)), null, null, null);
    assertThat(engines(layered)).containsExactly("grammar", "fm");
    assertAnswersAsScan(folder, both(history, images));
    try (VarveIndex index = VarveIndex.open(folder)) {
      assertThat(index.stats().engine()).isEqualTo("grammar");
      assertThat(index.summary().engines()).isEqualTo(Map.of("fm", 1, "grammar", 1));
      assertThat(index.verify()).isEmpty();
    }
  }

  @Test
  void turningToAutoKeepsTheListing() {
    MemoryInput input = dealt(history(5), 1);
    build(input, "grammar", "guaranteed", null);

    assertThat(build(input, "auto", null, null).settings().listing()).isEqualTo("guaranteed");
    assertThat(build(input, "grammar", null, null).settings().listing()).isEqualTo("guaranteed");
    assertThat(build(input, "rlcsa", null, null).settings().listing()).isEqualTo("brute");
  }

  /** Its grammar takes about half a byte a byte, and a flat index more than one. */
  @Test
  void aFileThatStartedEmptyIsJudgedByWhatItBecame() {
    List<Text> texts = new ArrayList<>(List.of(new Text("file", 0, new byte[] {'\n'})));
    for (byte[] text : Corpora.versions(random, 10, 300_000, 256)) {
      texts.add(new Text("file", texts.size(), text));
    }

    assertThat(engines(build(dealt(texts, 2), null, null, null))).containsExactly("grammar");
  }

  @Test
  void aLargeShardIsFlatOnlyIfThatTakesNoMoreHeap() {
    assertThat(Forecast.mostFlatText(1 << 30, 7)).isEqualTo(1 << 30);
    assertThat(Forecast.mostFlatText(1 << 30, 0.6)).isBetween(250_000_000L, 300_000_000L);
  }

  @Test
  void theSecondLayerIsTunedSmall(@TempDir Path alone) {
    List<Text> old = history("old", 90);
    List<Text> added = history("new", 50);
    MemoryInput input = dealt(old, 2);
    build(input, null, null, null);
    Manifest layered = build(input.plus(new Texts(added)), null, null, null);
    assertThat(engines(layered)).containsExactly("grammar", "grammar");
    assertThat(layered.shards().get(1).file().bytes())
        .isLessThan(files(Builds.build(alone, dealt(added, 1), null)).get(0).bytes());
    assertAnswersAsScan(folder, both(old, added));
  }

  @Test
  void textThatDoesNotRepeatGetsAShardOfItsOwnThatCanBeMended() throws IOException {
    List<Text> texts = both(history(70), images("image", 4, 20_001));
    MemoryInput input = dealt(texts, 3);
    BuildOutcome first = Builds.build(folder, input, null);
    Manifest.Shard flat = first.manifest().shards().get(1);
    assertThat(engines(first.manifest())).containsExactly("grammar", "fm");
    assertThat(flat.textBytes()).isEqualTo(4 * 20_001);
    assertThat(Builds.layers(first).get(0).filter()).isEmpty();
    assertAnswersAsScan(folder, texts);

    Path file = folder.resolve(flat.file().name());
    byte[] bytes = Files.readAllBytes(file);
    bytes[bytes.length / 2] ^= 1;
    Files.write(file, bytes);
    BuildOutcome mended = Builds.build(folder, input, false, true);
    assertThat(mended.writtenShards()).isOne();
    assertThat(files(mended)).isEqualTo(files(first));
    assertThat(Files.readAllBytes(file)).isNotEqualTo(bytes);
  }

  @Test
  void aLaterLayerIsSplitTooAndCompactsToAFreshBuild(@TempDir Path fresh) {
    List<Text> old = history("old", 50);
    List<Text> added = both(history("new", 70), images("image", 4, 20_000));
    Builds.build(folder, dealt(old, 1), null);
    MemoryInput input = dealt(old, 1).plus(new Texts(added));
    assertThat(engines(Builds.build(folder, input, null).manifest()))
        .containsExactly("grammar", "grammar", "fm");
    assertAnswersAsScan(folder, both(old, added));
    assertThat(files(Builds.build(folder, input, true, false)))
        .isEqualTo(
            files(Builds.build(fresh, dealt(both(old, added), 4), null, Assembly.EXECUTORS)));
  }

  @Test
  void theNumberOfShardsIsAsGiven() {
    List<Text> texts = both(history(70), images("image", 4, 20_000));
    assertThat(Builds.build(folder, dealt(texts, 2), 1).manifest().shards()).hasSize(1);
    assertThat(engines(Builds.build(folder, dealt(texts, 2), 4).manifest()))
        .hasSize(4)
        .contains("grammar", "fm");
    assertAnswersAsScan(folder, texts);
  }

  @Test
  void aSmallSavingIsNotWorthAShard() {
    List<Text> texts = both(history(70), images("image", 1, 10_000));
    assertThat(engines(Builds.build(folder, dealt(texts, 2), null).manifest()))
        .containsExactly("grammar");
  }

  @Test
  void randomBytesGetNoFilter() {
    List<Text> texts = images("image", 4, 50_000);
    Manifest manifest = Builds.build(folder, dealt(texts, 2), 2).manifest();
    assertThat(engines(manifest)).containsExactly("fm", "fm");
    assertThat(manifest.layout().layers().get(0).filter()).isEmpty();
    assertAnswersAsScan(folder, texts);
  }

  @Test
  void aNamedEngineIsKeptUntilAutoIsAskedFor() {
    MemoryInput input = dealt(images("image", 2, 10_000), 1);
    build(input, "grammar", null, null);
    MemoryInput more = input.plus(new Texts(images("more", 1, 10_000)));
    assertThat(engines(build(more, null, null, null))).containsOnly("grammar");
    assertThat(engines(build(more, "auto", null, null))).containsExactly("fm");
  }

  @Test
  void theTuneIsKeptUnlessTheEngineHasNone() {
    MemoryInput input = dealt(history(3), 1);
    assertThat(build(input, null, null, null).settings().tune()).isEqualTo("balanced");
    assertThat(build(input, null, null, Tune.SMALL).generation()).isEqualTo(2);
    Manifest kept = build(input, null, null, null);
    assertThat(kept.generation()).isEqualTo(2);
    assertThat(kept.settings().tune()).isEqualTo("small");
    assertThat(build(input, "rlcsa", null, null).settings().tune()).isEqualTo("balanced");
    assertThatThrownBy(() -> build(input, null, null, Tune.FAST))
        .hasMessageContainingAll("rlcsa", "cannot be tuned");
  }

  @ParameterizedTest
  @CsvSource({
    "ranges, ranges, brute",
    "brute, ranges, brute",
    "ilcp, ranges, ilcp",
    "guaranteed, guaranteed, ilcp"
  })
  void aListingGoesToTheEngineThatHasIt(String asked, String ofGrammar, String ofFm) {
    Recipe recipe = Recipe.of("auto", asked, Tune.BALANCED, Fingerprints.DEFAULT);
    assertThat(recipe.forEngine("grammar").listing()).isEqualTo(ofGrammar);
    assertThat(recipe.forEngine("fm").listing()).isEqualTo(ofFm);
  }
}
