package dev.varve.store;

import static dev.varve.testing.Stores.answer;
import static dev.varve.testing.Stores.assertFails;
import static dev.varve.testing.Stores.manifest;
import static dev.varve.testing.Stores.publish;
import static dev.varve.testing.Stores.shard;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.varve.store.IndexException.Kind;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.BrokenBarrierException;
import java.util.concurrent.Callable;
import java.util.concurrent.CyclicBarrier;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.LongStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PublicationTest {
  @TempDir Path root;
  @TempDir Path cache;
  private FaultyStorage storage;
  private IndexStore faulty;
  private IndexStore sound;

  @BeforeEach
  void publishTheFirstGeneration() {
    storage = new FaultyStorage(root);
    faulty = storage.store(cache);
    sound = IndexStore.open(root.toString(), Map.of());
    publish(sound, 1, 2);
  }

  @Test
  void aCrashAtAnyStepLeavesTheOldGenerationOrTheNew() {
    List<Boolean> outcomes = new ArrayList<>();
    AtomicInteger stepsLeft = new AtomicInteger(-1);
    storage.hook =
        step -> {
          if (stepsLeft.decrementAndGet() < 0) {
            throw new IOException("dead " + step);
          }
        };
    for (long steps = 0; stepsLeft.get() < 0; steps++) {
      List<Long> before = answer(sound);
      long previous = sound.newestGeneration();
      long number = 100 + steps;
      stepsLeft.set((int) steps);
      boolean reported = succeeds(() -> publish(faulty, 1, number));
      boolean published = sound.newestGeneration() > previous;
      assertThat(answer(sound)).isEqualTo(published ? List.of(1L, number) : before);
      assertThat(published || !reported).isTrue();
      outcomes.add(published);
    }
    assertThat(outcomes).hasSizeGreaterThan(30).contains(true, false).isSorted();
  }

  @Test
  void seededFaultsEndInTheRightAnswerOrAnError() {
    Random random = new Random(4);
    storage.hook =
        step -> {
          if (random.nextInt(6) == 0) {
            throw new IOException("connection reset " + step);
          }
        };
    storage.onPut =
        bytes -> random.nextInt(5) == 0 ? Arrays.copyOf(bytes, bytes.length / 2) : bytes;
    storage.onRead =
        bytes ->
            random.nextInt(5) == 0 ? Arrays.copyOf(bytes, random.nextInt(bytes.length)) : bytes;
    int builds = 0;
    int queries = 0;
    for (long round = 0; round < 80; round++) {
      List<Long> before = answer(sound);
      List<Long> wanted = List.of(2 * round + 100, 2 * round + 101);
      try {
        publish(faulty, wanted.get(0), wanted.get(1));
        assertThat(answer(sound)).isEqualTo(wanted);
        builds++;
      } catch (IndexException e) {
        assertThat(e.kind()).as(e.getMessage()).isIn(Kind.UNREACHABLE, Kind.OUTCOME_UNKNOWN);
        assertThat(answer(sound)).isIn(before, e.kind() == Kind.UNREACHABLE ? before : wanted);
      }
      queries += succeeds(() -> assertThat(answer(faulty)).isEqualTo(answer(sound))) ? 1 : 0;
    }
    assertThat(builds).isBetween(25, 79);
    assertThat(queries).isBetween(50, 79);
  }

  @Test
  void aLostAnswerToTheCommitIsFoundOut() {
    storage.hook =
        step -> {
          if (step.startsWith("after create")) {
            throw new IOException("timed out");
          }
        };
    publish(faulty, 3);
    assertThat(answer(sound)).containsExactly(3L);
  }

  @Test
  void anUnknownOutcomeDeletesNothing() {
    storage.hook =
        step -> {
          if (step.startsWith("after create") || step.startsWith("before read")) {
            throw new IOException("timed out");
          }
        };
    assertFails(Kind.OUTCOME_UNKNOWN, () -> publish(faulty, 3), "000002.json", "timed out");
    assertThat(answer(sound)).containsExactly(3L);
  }

  @Test
  void aFullDiskIsNamed() {
    Path full = Path.of("/dev/full");
    assumeTrue(Files.exists(full), "needs /dev/full");
    IndexStore onFullDisk =
        new FaultyStorage(root) {
          @Override
          public Path newScratchFile() throws IOException {
            return Files.createSymbolicLink(root.resolve("staging/full"), full);
          }
        }.store(cache);
    assertFails(Kind.UNREACHABLE, () -> shard(onFullDisk, 3), "cannot write to", "shards");
    assertThat(root.resolve("staging")).isEmptyDirectory();
    assertThat(answer(sound)).containsExactly(1L, 2L);
  }

  @Test
  void ofBuildsThatRaceOneWinsAndTheOthersAreTold() throws Exception {
    int racers = 4;
    CyclicBarrier lastMoment = new CyclicBarrier(racers);
    storage.hook =
        step -> {
          if (step.startsWith("before create")) {
            try {
              lastMoment.await();
            } catch (InterruptedException | BrokenBarrierException e) {
              throw new IllegalStateException(e);
            }
          }
        };
    ExecutorService threads = Executors.newFixedThreadPool(racers);
    for (int round = 0; round < 10; round++) {
      List<Callable<List<Long>>> builds =
          LongStream.range(0, racers).<Callable<List<Long>>>mapToObj(n -> () -> race(n)).toList();
      List<Long> winners = new ArrayList<>();
      for (Future<List<Long>> build : threads.invokeAll(builds)) {
        winners.addAll(build.get());
      }
      assertThat(winners).hasSize(1).isEqualTo(answer(sound));
    }
    threads.shutdown();
  }

  private List<Long> race(long number) {
    try {
      publish(faulty, number);
      return List.of(number);
    } catch (IndexException e) {
      assertThat(e).hasMessageContaining("another build published generation");
      return List.of();
    }
  }

  @Test
  void aStorageThatCannotExcludeARaceSaysSo() {
    IndexStore unguarded =
        new FaultyStorage(root) {
          @Override
          public Creation create(String name, byte[] content) throws IOException {
            super.create(name, content);
            return Creation.CREATED_UNGUARDED;
          }
        }.store(cache);
    try (Publication publication = Publication.begin(unguarded)) {
      assertThat(publication.publish(manifest(2, List.of()))).isFalse();
    }
  }

  @Test
  void aManifestNeverNamesAMissingFile() {
    try (Publication publication = Publication.begin(sound)) {
      Manifest manifest = manifest(2, List.of(), "catalog/absent");
      assertFails(Kind.MISSING, () -> publication.publish(manifest), "catalog/absent");
    }
    assertThat(sound.generations()).containsExactly(1L);
  }

  private static boolean succeeds(Runnable step) {
    try {
      step.run();
      return true;
    } catch (IndexException e) {
      assertThat(e).hasMessageContaining("faulty://index/");
      return false;
    }
  }
}
