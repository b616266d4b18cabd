package dev.varve.testing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import dev.varve.bits.ByteSource;
import dev.varve.store.Area;
import dev.varve.store.FileFormat;
import dev.varve.store.IndexException;
import dev.varve.store.IndexStore;
import dev.varve.store.Manifest;
import dev.varve.store.Publication;
import dev.varve.store.StoredFile;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.LongStream;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;

/** Indexes whose shards each stand for one number, for testing the store without an engine. */
public final class Stores {
  public static final FileFormat FORMAT = new FileFormat(Area.SHARDS, 1);

  private Stores() {}

  public static StoredFile shard(IndexStore store, long number) {
    return store.write(
        FORMAT,
        file -> {
          file.section("number", sink -> sink.writeLong(number));
          file.section("empty", sink -> {});
          file.section("padding é", sink -> LongStream.range(0, 20).forEach(sink::writeLong));
        });
  }

  public static Manifest manifest(long generation, List<StoredFile> shards, String... catalog) {
    return new Manifest(
        generation,
        Instant.ofEpochSecond(generation),
        new Manifest.Settings("grammar", "climb", "balanced"),
        1,
        64,
        Manifest.Layout.of(
            shards.stream()
                .map(
                    file ->
                        new Manifest.Shard(file, "grammar", 1, 8, Manifest.Times.NONE, null, null))
                .toList()),
        List.of(),
        List.of(),
        List.of(catalog),
        List.of());
  }

  public static Manifest publish(IndexStore store, long... numbers) {
    try (Publication publication = Publication.begin(store)) {
      List<StoredFile> shards = LongStream.of(numbers).mapToObj(n -> shard(store, n)).toList();
      Manifest manifest = manifest(publication.generation(), shards);
      assertThat(publication.publish(manifest)).as("guarded against races").isTrue();
      return manifest;
    }
  }

  /** Reads the newest generation's numbers, touching every section. */
  public static List<Long> answer(IndexStore store) {
    List<Long> numbers = new ArrayList<>();
    for (StoredFile file : store.newest().containers()) {
      numbers.add(read(store, file));
    }
    return numbers;
  }

  public static long read(IndexStore store, StoredFile file) {
    var shard = store.open(file, FORMAT);
    assertThat(shard.section("empty").bytes().length()).isZero();
    ByteSource padding = shard.section("padding é");
    LongStream.range(0, 20).forEach(word -> assertThat(padding.readLong()).isEqualTo(word));
    return shard.section("number").readLong();
  }

  /** Expects a failure of a kind whose message has all the given parts. */
  public static void assertFails(IndexException.Kind kind, ThrowingCallable call, String... parts) {
    IndexException failure = catchThrowableOfType(IndexException.class, call);
    assertThat(failure).hasMessageContainingAll(parts);
    assertThat(failure.kind()).as(failure.getMessage()).isEqualTo(kind);
  }
}
