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
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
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
