package dev.varve.store;

import static dev.varve.testing.Stores.answer;
import static dev.varve.testing.Stores.assertFails;
import static dev.varve.testing.Stores.manifest;
import static dev.varve.testing.Stores.publish;
import static dev.varve.testing.Stores.shard;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.varve.store.IndexException.Kind;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class GarbageCollectorTest {
  @TempDir Path root;
  @TempDir Path elsewhere;
  private IndexStore store;
  private StoredFile oldShard;

  @BeforeEach
  void publishThreeGenerations() {
    store = IndexStore.open(root.toString(), Map.of());
    oldShard = publish(store, 1, 2).containers().get(0);
    publish(store, 2, 3);
    publish(store, 3, 4);
  }

  @Test
  void keepsWhatTheNewestGenerationsNeed() {
    GarbageCollector.Result planned = GarbageCollector.collect(store, 2, true);
    assertThat(store.has(oldShard)).isTrue();
    assertThat(GarbageCollector.collect(store, 2, false)).isEqualTo(planned);
    assertThat(planned.removedGenerations()).containsExactly(1L);
    assertThat(planned.files()).isEqualTo(2);
    assertThat(store.has(oldShard)).isFalse();
    assertThat(store.generations()).containsExactly(2L, 3L);
    store.manifest(2).containers().forEach(store::verify);
    assertThat(answer(store)).containsExactly(3L, 4L);
    assertThat(store.list(Lease.FOLDER)).isEmpty();
  }

  @Test
  void keepsWholeFoldersAndWhatIsNotItsOwn() throws IOException {
    for (String name : List.of("kept/a/b", "kept-not/a/b", "stale")) {
      store.writeFile(Area.CATALOG, out -> name);
    }
    Path notes = Files.writeString(root.resolve("notes.txt"), "mine");
    Path linked = Files.writeString(elsewhere.resolve("linked.txt"), "mine");
    Files.createSymbolicLink(root.resolve("shards/link"), elsewhere);
    try (Publication publication = Publication.begin(store)) {
      publication.publish(manifest(4, List.of(), "catalog/kept"));
    }
    GarbageCollector.collect(store, 1, false);
    assertThat(root.resolve("catalog").toFile().list()).containsExactly("kept");
    assertThat(List.of(root.resolve("catalog/kept/a/b"), notes, linked)).allMatch(Files::exists);
  }

  private void publishWithParts(String... parts) {
    try (Publication publication = Publication.begin(store)) {
      Manifest bare = manifest(publication.generation(), List.of());
      publication.publish(
          new Manifest(
              bare.generation(),
              bare.time(),
              bare.settings(),
              1,
              64,
              bare.layout(),
              List.of(),
              Stream.of(parts).map(Manifest.Part::new).toList(),
              List.of(),
              List.of()));
    }
  }

  private List<String> partsAfterCollecting(int keep) {
    GarbageCollector.collect(store, keep, false);
    return store.list("parts").stream().map(Storage.Entry::name).toList();
  }

  @Test
  void aPartListStandsInForTheManifestsParts() {
    for (String name : List.of("old", "both", "new é/0", "of 3", "stray")) {
      store.writeFile(Area.PARTS, out -> name);
    }
    publishWithParts("parts/old", "parts/both");
    assertThat(store.partList(4)).isEmpty();
    store.writePartList(3, List.of("parts/of 3"));
    store.writePartList(4, List.of("parts/stray"));
    store.writePartList(4, List.of("parts/both", "parts/new é"));
    assertThat(store.partList(4)).contains(List.of("parts/both", "parts/new é"));
    assertThat(partsAfterCollecting(2))
        .containsExactlyInAnyOrder("parts/both", "parts/new é/0", "parts/of 3");
    assertThat(partsAfterCollecting(1)).containsExactlyInAnyOrder("parts/both", "parts/new é/0");
    assertThat(store.partList(3)).isEmpty();
    store.writePartList(4, List.of());
    assertThat(partsAfterCollecting(1)).isEmpty();
  }

  @Test
  void aDamagedPartListLosesNoPart() throws IOException {
    store.writeFile(Area.PARTS, out -> "old");
    store.writeFile(Area.PARTS, out -> "new");
    publishWithParts("parts/old");
    store.writePartList(4, List.of("parts/new"));
    Path list = root.resolve(PartList.name(4));
    byte[] intact = Files.readAllBytes(list);
    for (int offset = 0; offset < intact.length; offset++) {
      byte[] flipped = intact.clone();
      flipped[offset] ^= (byte) (1 << (offset % 8));
      for (byte[] damaged : List.of(flipped, Arrays.copyOf(intact, offset))) {
        Files.write(list, damaged);
        assertThat(store.partList(4)).isEmpty();
        assertThat(partsAfterCollecting(1)).hasSize(2);
      }
    }
    assertThat(GarbageCollector.collect(store, 1, true).warnings())
        .singleElement()
        .asString()
        .contains(list.toString(), "is damaged", "gc keeps them all");
    Files.write(list, intact);
    assertThat(GarbageCollector.collect(store, 1, true).warnings()).isEmpty();
    assertThat(store.has(oldShard)).isFalse();
  }

  @Test
  void touchesNeitherAFolderThatIsNoIndexNorOneWithADamagedManifest() throws IOException {
    IndexStore none = IndexStore.open(elsewhere.toString(), Map.of());
    assertFails(Kind.MISSING, () -> GarbageCollector.collect(none, 1, false), "no Varve index");
    assertThat(elsewhere).isEmptyDirectory();

    Files.writeString(root.resolve("generations/000003.json"), "");
    assertFails(Kind.CUT_OFF, () -> GarbageCollector.collect(store, 1, false), "000003.json");
    assertThat(store.list("shards")).hasSize(4);
    assertThatThrownBy(() -> GarbageCollector.collect(store, 0, false))
        .isInstanceOf(IllegalArgumentException.class);
  }

  @Test
  void aRunningBuildMayUseAnyOldFile() {
    try (Publication publication = Publication.begin(store)) {
      StoredFile fresh = shard(store, 5);
      assertThat(GarbageCollector.collect(store, 1, false).runningBuilds()).isEqualTo(1);
      publication.publish(manifest(4, List.of(oldShard, fresh)));
    }
    assertThat(answer(store)).containsExactly(1L, 5L);
  }

  @Test
  void aBuildThatStartsDuringACollectionWaitsForIt() throws Exception {
    FaultyStorage ofBuild = new FaultyStorage(root);
    CountDownLatch lookedTwice = new CountDownLatch(2);
    ofBuild.hook =
        step -> {
          if (step.equals("after list leases")) {
            lookedTwice.countDown();
          }
        };
    CompletableFuture<Publication> build;
    Lease collector = new Lease(store, Lease.GC);
    try (collector) {
      build = CompletableFuture.supplyAsync(() -> Publication.begin(ofBuild.store(elsewhere)));
      assertThat(lookedTwice.await(1, TimeUnit.MINUTES)).isTrue();
      assertThat(build).isNotDone();
    }
    build.get().close();
  }

  @Test
  void aBuildWhoseLeaseLapsedPublishesNothingBroken() throws IOException {
    try (Publication publication = Publication.begin(store)) {
      Path lease = root.resolve(store.list(Lease.FOLDER).get(0).name());
      Files.setLastModifiedTime(
          lease, FileTime.from(Instant.now().minus(Lease.TERM.plusSeconds(5))));
      assertThat(GarbageCollector.collect(store, 1, false).removedGenerations()).hasSize(2);
      assertThat(lease).doesNotExist();
      Manifest manifest = manifest(4, List.of(oldShard));
      assertFails(Kind.MISSING, () -> publication.publish(manifest), "nothing was published");
    }
    assertThat(answer(store)).containsExactly(3L, 4L);
  }

  @Test
  void aCrashAtAnyStepLeavesEveryGenerationWhole() throws IOException {
    FaultyStorage storage = new FaultyStorage(root);
    AtomicInteger stepsLeft = new AtomicInteger();
    storage.hook =
        step -> {
          if (stepsLeft.decrementAndGet() < 0) {
            throw new IOException("dead");
          }
        };
    for (int steps = 0; store.list("shards").size() > 2; steps++) {
      stepsLeft.set(steps);
      try {
        GarbageCollector.collect(storage.store(elsewhere), 1, false);
      } catch (IndexException e) {
        assertThat(e).hasMessageEndingWith("dead");
      }
      store.generations().forEach(kept -> store.manifest(kept).containers().forEach(store::verify));
    }
    assertThat(answer(store)).containsExactly(3L, 4L);
  }
}
