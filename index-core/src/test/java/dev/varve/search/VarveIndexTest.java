package dev.varve.search;

import static dev.varve.testing.Corpora.bytes;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.varve.store.Manifest;
import dev.varve.testing.Corpora;
import dev.varve.testing.TestIndex;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.Random;
import java.util.Spliterator;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class VarveIndexTest {
  private static final Query NEEDLE = Query.of("needle");

  @TempDir Path folder;

  private static TestIndex needles(int shards) {
    TestIndex index = new TestIndex().shards(shards);
    for (int series = 0; series < 8; series++) {
      index.add("source", "series" + series, "a needle in a haystack");
    }
    return index;
  }

  @Test
  void refreshMovesOnWhileAStreamKeepsItsGeneration() {
    TestIndex builder = needles(3);
    builder.publish(folder);
    try (VarveIndex index = VarveIndex.open(folder);
        VarveIndex pinned = VarveIndex.open(folder, OpenOptions.defaults().withGeneration(1))) {
      Iterator<Occurrence> running = index.locate(NEEDLE).iterator();
      assertThat(index.refresh()).isFalse();
      builder.add("source", "series7", "needle needle").publish(folder);
      assertThat(index.count(NEEDLE)).isEqualTo(8);

      assertThat(index.refresh()).isTrue();
      assertThat(pinned.refresh()).isFalse();

      assertThat(index.count(NEEDLE)).isEqualTo(10);
      assertThat(index.stats().generation()).isEqualTo(2);
      assertThat(pinned.count(NEEDLE)).isEqualTo(8);
      assertThat(running).toIterable().hasSize(8);
    }
  }

  @Test
  void queriesSeeWholeGenerationsDuringRefreshes() throws Exception {
    TestIndex builder = needles(4);
    builder.publish(folder);
    ExecutorService clients = Executors.newFixedThreadPool(3);
    AtomicBoolean done = new AtomicBoolean();
    try (VarveIndex index = VarveIndex.open(folder, OpenOptions.defaults().withThreads(3))) {
      List<Future<?>> results = new ArrayList<>();
      for (int client = 0; client < 3; client++) {
        results.add(clients.submit(() -> queryUntil(done, index)));
      }
      for (int generation = 2; generation <= 5; generation++) {
        for (int series = 0; series < 8; series++) {
          builder.add("source", "series" + series, "needle " + generation);
        }
        builder.publish(folder);
        assertThat(index.refresh()).isTrue();
      }
      done.set(true);
      for (Future<?> result : results) {
        result.get();
      }
      assertThat(index.count(NEEDLE)).isEqualTo(40);
    } finally {
      clients.shutdownNow();
    }
  }

  /** Each generation adds a version to all eight series, so a mixture would show. */
  private static void queryUntil(AtomicBoolean done, VarveIndex index) {
    do {
      assertThat(index.count(NEEDLE) % 8).isZero();
      List<String> latest =
          index.documents(NEEDLE.where(Filter.all().latest())).map(Document::version).toList();
      assertThat(latest).hasSize(8).containsOnly(latest.get(0));
    } while (!done.get());
  }

  @Test
  void aShardThatItsFilterRulesOutIsNotOpened() throws IOException {
    Random random = new Random(1);
    byte[] wanted = Corpora.randomBytes(random, 2000, 26);
    Manifest manifest =
        new TestIndex()
            .shards(2)
            .add("source", bytes("a"), null, wanted)
            .add("source", bytes("b"), null, Corpora.randomBytes(random, 2001, 26))
            .publish(folder);
    Manifest.Shard other =
        manifest.shards().stream()
            .filter(shard -> shard.textBytes() == 2001)
            .findAny()
            .orElseThrow();
    Files.delete(folder.resolve(other.file().name()));
    try (VarveIndex index = VarveIndex.open(folder)) {
      assertThat(index.count(Query.of(wanted))).isEqualTo(1);
      assertThatThrownBy(() -> index.count(Query.of("q")))
          .isInstanceOf(VarveException.class)
          .hasMessageContainingAll(other.file().name(), "missing");
      assertThat(index.verify()).singleElement().asString().contains(other.file().name());
    }
  }

  @Test
  void aFlippedBitAnywhereGivesTheRightAnswerOrAnError() throws IOException {
    Path shard = folder.resolve(needles(1).publish(folder).shards().get(0).file().name());
    byte[] sound = Files.readAllBytes(shard);
    for (int offset = 0; offset < sound.length; offset += 41) {
      byte[] damaged = sound.clone();
      damaged[offset] ^= 4;
      Files.delete(shard);
      Files.write(shard, damaged);
      try (VarveIndex index = VarveIndex.open(folder)) {
        assertThat(index.verify()).as("offset %d", offset).hasSize(1);
        assertThat(index.documents(NEEDLE).map(Document::series).distinct()).hasSize(8);
      } catch (VarveException e) {
        assertThat(e).hasMessageContaining(shard.getFileName().toString());
      }
    }
  }

  @Test
  void aFailureToOpenIsNotRemembered() throws IOException {
    Path shard = folder.resolve(needles(1).publish(folder).shards().get(0).file().name());
    Path away = Files.move(shard, folder.resolve("away"));
    try (VarveIndex index = VarveIndex.open(folder)) {
      assertThatThrownBy(() -> index.count(NEEDLE)).isInstanceOf(VarveException.class);
      Files.move(away, shard);
      assertThat(index.count(NEEDLE)).isEqualTo(8);
    }
  }

  @Test
  void anInterruptEndsQueriesAndStreamsButNotTheIndex() {
    needles(3).publish(folder);
    try (VarveIndex index = VarveIndex.open(folder, OpenOptions.defaults().withThreads(2))) {
      Iterator<Occurrence> running = index.locate(NEEDLE).iterator();
      Thread.currentThread().interrupt();
      try {
        assertThatThrownBy(running::next).isInstanceOf(CancellationException.class);
        assertThatThrownBy(() -> index.count(NEEDLE)).isInstanceOf(CancellationException.class);
      } finally {
        assertThat(Thread.interrupted()).isTrue();
      }
      assertThat(index.count(NEEDLE)).isEqualTo(8);
    }
  }

  @Test
  void anInterruptEndsAStreamThatIsBeingDrained() {
    needles(3).publish(folder);
    try (VarveIndex index = VarveIndex.open(folder)) {
      List<Occurrence> taken = new ArrayList<>();
      Stream<Occurrence> stream =
          index.locateUnordered(NEEDLE).peek(unused -> Thread.currentThread().interrupt());
      try {
        assertThatThrownBy(() -> stream.forEach(taken::add))
            .isInstanceOf(CancellationException.class);
      } finally {
        assertThat(Thread.interrupted()).isTrue();
      }
      assertThat(taken).hasSize(1);
    }
  }

  @Test
  void aStreamIsDrainedFromWhereItWasLeft() {
    needles(3).publish(folder);
    try (VarveIndex index = VarveIndex.open(folder)) {
      List<Occurrence> all = index.locateUnordered(NEEDLE).toList();
      assertThat(all).hasSize(8);
      for (int first = 0; first <= all.size(); first++) {
        Spliterator<Occurrence> rest = index.locateUnordered(NEEDLE).spliterator();
        List<Occurrence> taken = new ArrayList<>();
        for (int i = 0; i < first; i++) {
          assertThat(rest.tryAdvance(taken::add)).isTrue();
        }
        rest.forEachRemaining(taken::add);
        assertThat(taken).isEqualTo(all);
      }
    }
  }

  @Test
  void aFewOfMillionsOfOccurrencesCanBeTaken() {
    TestIndex builder = new TestIndex();
    byte[] run = bytes("n".repeat(1 << 20));
    for (int version = 0; version < 4; version++) {
      builder.add("source", bytes("run"), null, run);
    }
    builder.publish(folder);
    try (VarveIndex index = VarveIndex.open(folder)) {
      assertThat(index.count(Query.of("nn"))).isEqualTo(4L * (run.length - 1));
      assertThat(index.locateUnordered(Query.of("nn")).limit(3)).hasSize(3).doesNotHaveDuplicates();
    }
  }

  @Test
  void refusesWhatItCannotAnswer() {
    needles(2).add("other", "series0", "text").publish(folder);
    VarveIndex index = VarveIndex.open(folder);
    assertThatIllegalArgumentException()
        .isThrownBy(() -> index.count(NEEDLE.where(Filter.all().at("main"))))
        .withMessageContaining("git");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> index.document(null, bytes("series0"), null))
        .withMessageContaining("other, source");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> index.document("other", bytes("series0"), null).read(2, 5))
        .withMessageContaining("4 bytes");
    assertThatThrownBy(() -> index.document(null, bytes("series1"), "2"))
        .isInstanceOf(NoSuchElementException.class)
        .hasMessageContaining("its last is '1'");
    index.close();
    assertThatIllegalStateException().isThrownBy(() -> index.count(NEEDLE));
  }

  @Test
  void refusesACommitThatNoSourceHas() {
    new SampleCollection(1).toIndex().publish(folder);
    try (VarveIndex index = VarveIndex.open(folder)) {
      assertThatIllegalArgumentException()
          .isThrownBy(() -> index.count(NEEDLE.where(Filter.all().at("nope"))))
          .withMessageContaining("no commit, branch or tag 'nope'");
    }
  }
}
