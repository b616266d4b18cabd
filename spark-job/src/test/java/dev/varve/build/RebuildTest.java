package dev.varve.build;

import static dev.varve.build.Builds.assertAnswersAsScan;
import static dev.varve.build.Builds.build;
import static dev.varve.build.Builds.files;
import static org.assertj.core.api.Assertions.assertThat;

import dev.varve.build.MemoryInput.Text;
import dev.varve.build.MemoryInput.Texts;
import dev.varve.build.assemble.Assembly;
import dev.varve.engine.registry.Engines;
import dev.varve.grammar.Fingerprints;
import dev.varve.input.Plan;
import dev.varve.input.ReadOptions;
import dev.varve.search.Query;
import dev.varve.search.VarveIndex;
import dev.varve.store.Manifest;
import dev.varve.store.StoredFile;
import dev.varve.testing.Corpora;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.eclipse.jgit.api.Git;
import org.eclipse.jgit.api.errors.GitAPIException;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class RebuildTest {
  private final List<Text> texts = MemoryInput.versions(1, 12);
  private final MemoryInput input = MemoryInput.dealt(texts, 2);
  private final Text added = new Text("series 3", 999, Corpora.bytes("a new version"));

  @TempDir Path folder;
  private Path index;
  private BuildOutcome first;

  @BeforeEach
  void buildOnce() {
    index = folder.resolve("index");
    first = build(index, input, 4);
  }

  @Test
  void nothingChangedPublishesNothingEvenAfterGc() {
    assertThat(Builds.collect(index).files()).isZero();
    BuildOutcome again = build(index, input, null);
    assertThat(again.published()).isFalse();
    assertThat(again.parsedParts()).isZero();
    assertThat(again.writtenShards()).isZero();
    assertThat(index.resolve("generations/000002.json")).doesNotExist();
  }

  @Test
  void theSameDocumentsSplitAnotherWayPublishNothing() {
    MemoryInput touched = MemoryInput.dealt(texts, 3);
    assertThat(build(index, touched, null).published()).isFalse();
    assertThat(Builds.collect(index).files()).as("the two old parts").isEqualTo(2);
    assertThat(build(index, touched, null).parsedParts()).isZero();
  }

  @Test
  void anAdditionWritesASmallLayerAndCompactsToAFreshBuild() {
    MemoryInput grown = input.plus(new Texts(List.of(added)));
    BuildOutcome rebuilt = build(index, grown, null);
    assertThat(rebuilt.manifest().generation()).isEqualTo(2);
    assertThat(rebuilt.parsedParts()).isOne();
    assertThat(rebuilt.writtenShards()).isOne();
    assertThat(Builds.layers(rebuilt)).hasSize(2).startsWith(Builds.layers(first).get(0));
    assertThat(Builds.layers(rebuilt).get(1).shards())
        .map(Manifest.Shard::documents)
        .containsExactly(1L);

    BuildOutcome compacted = build(index, grown, true, false);
    assertThat(compacted.parsedParts()).isZero();
    assertThat(files(compacted)).isEqualTo(files(build(folder.resolve("fresh"), grown, 4)));
    assertThat(build(index, grown, true, false).writtenShards()).isZero();
  }

  @Test
  void anEditWritesItsShardAndALayerHoweverManyWereParsedWithIt() {
    List<Text> edited = new ArrayList<>(texts);
    Text old = texts.get(0);
    edited.set(0, new Text(old.series(), old.order(), Corpora.bytes("other text")));
    MemoryInput resplit = MemoryInput.dealt(edited, 3);
    BuildOutcome rebuilt = build(index, resplit, null);
    assertThat(rebuilt.parsedParts()).isEqualTo(3);
    assertThat(rebuilt.writtenShards()).isEqualTo(2);
    assertAnswersAsScan(index, edited);
  }

  @Test
  void removedInputDisappears() {
    Texts kept = (Texts) input.splits().get(0);
    assertThat(build(index, new MemoryInput(List.of(kept)), null).parsedParts()).isZero();
    assertAnswersAsScan(index, kept.texts());
  }

  @Test
  void anotherNumberOfShardsNeedsNoParsing() {
    BuildOutcome rebuilt = build(index, input, 3);
    assertThat(rebuilt.parsedParts()).isZero();
    assertThat(files(rebuilt)).isEqualTo(files(build(folder.resolve("fresh"), input, 3)));
  }

  @Test
  void theEngineAndListingAreKeptUnlessGiven() {
    String engine = Engines.names().get(Engines.names().size() - 1);
    List<String> listings = Engines.named(engine).listings();
    String listing = listings.get(listings.size() - 1);
    build(
        input,
        new BuildOptions(
            index.toString(), null, engine, listing, Assembly.AUTO, Fingerprints.DEFAULT));
    BuildOutcome rebuilt = build(index, input.plus(new Texts(List.of(added))), null);
    assertThat(rebuilt.manifest().engine()).isEqualTo(engine);
    assertThat(rebuilt.manifest().settings().listing()).isEqualTo(listing);
    assertThat(rebuilt.writtenShards()).isOne();
  }

  @Test
  void missingFilesAreWrittenAgain() throws IOException {
    Files.delete(index.resolve(first.manifest().parts().get(0).file()));
    Files.delete(index.resolve(first.manifest().shards().get(0).file().name()));
    Path catalog = index.resolve(first.manifest().catalog().get(1));
    Files.delete(catalog);
    BuildOutcome mended = build(index, input, null);
    assertThat(mended.parsedParts()).isOne();
    assertThat(mended.writtenShards()).isEqualTo(2);
    assertThat(mended.published()).isFalse();
    assertThat(catalog).exists();
    assertAnswersAsScan(index, texts);
  }

  @ParameterizedTest
  @EnumSource(names = {"DRIVER", "EXECUTORS"})
  void aDamagedPartIsParsedAgain(Assembly assembly) throws IOException {
    Path part = index.resolve(first.manifest().parts().get(0).file());
    flipABit(part);
    BuildOutcome rebuilt = build(index, input.plus(new Texts(List.of(added))), 3, assembly);
    assertThat(rebuilt.parsedParts()).isEqualTo(2);
    List<Text> all = new ArrayList<>(texts);
    all.add(added);
    assertAnswersAsScan(index, all);
  }

  @Test
  void mendingRestoresEveryKindOfFileToItsBytes() throws IOException {
    Manifest manifest = first.manifest();
    List<StoredFile> files =
        List.of(
            manifest.shards().get(0).file(),
            manifest.layout().directory().get(0),
            Builds.layers(first).get(0).filter().get(0));
    for (String file :
        Stream.concat(files.stream().map(StoredFile::name), Stream.of(manifest.catalog().get(0)))
            .toList()) {
      byte[] sound = flipABit(index.resolve(file), file.startsWith("catalog") ? 30 : 20);
      assertThat(build(index, input, null).writtenShards()).as("unasked").isZero();
      assertThat(build(index, input, false, true).published()).isFalse();
      assertThat(index.resolve(file)).hasBinaryContent(sound);
    }
    flipABit(index.resolve(manifest.parts().get(0).file()));
    flipABit(index.resolve(manifest.shards().get(1).ledger().name()));
    assertThat(build(index, input, false, true).parsedParts()).isOne();
    assertAnswersAsScan(index, texts);
    assertThat(build(index, input, false, true).writtenShards()).isZero();
  }

  private static void flipABit(Path file) throws IOException {
    flipABit(file, (int) Files.size(file) / 3);
  }

  /** Returns the bytes as they were. */
  private static byte[] flipABit(Path file, int offset) throws IOException {
    byte[] sound = Files.readAllBytes(file);
    byte[] damaged = sound.clone();
    damaged[offset] ^= 1;
    Files.write(file, damaged);
    return sound;
  }

  @Test
  void splitsStayAsTheyWereWhateverTheCores() {
    List<Integer> asked = new ArrayList<>();
    BuildInput recording =
        new BuildInput() {
          @Override
          public String describe() {
            return "recording";
          }

          @Override
          public @Nullable Integer partitions() {
            return asked.isEmpty() ? 7 : null;
          }

          @Override
          public Plan plan(Planning planning) {
            asked.add(planning.partitions());
            return input.plan(planning);
          }
        };
    build(folder.resolve("other"), recording, 1);
    build(folder.resolve("other"), recording, 1);
    assertThat(asked).containsExactly(7, 7);
  }

  @Test
  void aDamagedManifestIsSuperseded() throws IOException {
    Files.writeString(index.resolve("generations/000002.json"), "{");
    BuildOutcome mended = build(index, input, null);
    assertThat(mended.manifest().generation()).isEqualTo(3);
    assertThat(files(mended)).isEqualTo(files(first));
  }

  @Test
  void gitParsesOnlyNewCommits() throws IOException, GitAPIException {
    Path repository = folder.resolve("repository");
    FileInput history = new FileInput(List.of(repository.toString()), ReadOptions.DEFAULTS, null);
    try (Git git = Git.init().setDirectory(repository.toFile()).call()) {
      for (int file = 0; file < 8; file++) {
        commit(git, repository.resolve("file" + file), "text " + file);
      }
      int parts = build(index, history, null).parsedParts();
      commit(git, repository.resolve("file0"), "a needle");

      BuildOutcome rebuilt = build(index, history, null);
      assertThat(rebuilt.reusedParts()).isEqualTo(parts);
      assertThat(rebuilt.writtenShards()).isOne();
      assertThat(files(build(index, history, true, false)))
          .isEqualTo(files(build(folder.resolve("fresh"), history, 4, Assembly.EXECUTORS)));

      git.tag().setName("v1").setAnnotated(false).call();
      BuildOutcome tagged = build(index, history, null);
      assertThat(tagged.published()).isTrue();
      assertThat(tagged.writtenShards()).isZero();
    }
    try (VarveIndex opened = VarveIndex.open(index)) {
      assertThat(opened.history(Query.of("needle"))).hasSize(1);
    }
  }

  private static void commit(Git git, Path file, String text) throws IOException, GitAPIException {
    Files.writeString(file, text);
    git.add().addFilepattern(".").call();
    git.commit().setMessage("Change").setSign(false).call();
  }
}
