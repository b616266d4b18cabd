package dev.varve.generation;

import dev.varve.cancel.Cancellation;
import dev.varve.documents.DocumentTable;
import dev.varve.engine.TextIndex;
import dev.varve.filter.Requirement;
import dev.varve.store.IndexException;
import dev.varve.store.IndexStore;
import dev.varve.store.Manifest;
import dev.varve.store.StoredFile;
import java.time.Instant;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Checks a generation: every file against its checksums, then each shard against the manifest, the
 * directory and, with a few samples of its text, its layer's filter.
 */
public final class Verification {
  private static final int SAMPLES_PER_SHARD = 4;
  private static final int SAMPLE_BYTES = 48;

  private final Generation generation;
  private final IndexStore store;
  private final @Nullable DirectoryCheck directory;

  private Verification(Generation generation) {
    this.generation = generation;
    store = generation.context.store;
    directory =
        generation.directory == null ? null : new DirectoryCheck(generation, generation.directory);
  }

  public static List<String> problems(Generation generation) {
    IndexStore store = generation.context.store;
    List<StoredFile> files = generation.manifest().containers().stream().distinct().toList();
    List<String> problems = generation.context.fanOut.flatMap(files, file -> check(store, file));
    return problems.isEmpty() ? new Verification(generation).compareShards() : problems;
  }

  private static List<String> check(IndexStore store, StoredFile file) {
    try {
      store.verify(file);
      return List.of();
    } catch (IndexException e) {
      Cancellation.check();
      return List.of(String.valueOf(e.getMessage()));
    }
  }

  private List<String> compareShards() {
    List<String> problems = new ArrayList<>(directory == null ? List.of() : directory.read());
    problems.addAll(generation.inEach(generation.everyShard(), this::compare));
    return problems;
  }

  private List<String> compare(Shard shard) {
    Manifest.Shard entry = generation.entries.get(shard.number());
    return Stream.of(
            compareSizes(shard, entry),
            compareTimes(shard, entry.times()),
            compareWithFilter(shard),
            directory == null ? Optional.<String>empty() : directory.compare(shard))
        .flatMap(Optional::stream)
        .toList();
  }

  private Optional<String> compareSizes(Shard shard, Manifest.Shard entry) {
    TextIndex text = shard.text();
    int documents = text.documentCount();
    long textBytes = 0;
    for (int document = 0; document < documents; document++) {
      textBytes += text.length(document);
    }
    if (documents == entry.documents()
        && documents == shard.documents().size()
        && textBytes == entry.textBytes()) {
      return Optional.empty();
    }
    return Optional.of(
        "%s is damaged: expected %s documents of %s bytes, found %s names and %s texts of %s bytes"
            .formatted(
                generation.locate(shard.number()),
                entry.documents(),
                entry.textBytes(),
                shard.documents().size(),
                documents,
                textBytes));
  }

  private Optional<String> compareTimes(Shard shard, Manifest.Times times) {
    DocumentTable table = shard.documents();
    for (int document = 0; document < table.size(); document++) {
      Instant time = table.time(document);
      if (time != null
          && (time.getEpochSecond() < times.first() || time.getEpochSecond() > times.last())) {
        return Optional.of(
            "%s is damaged: it has a document of %s, outside the times that the manifest gives it"
                .formatted(generation.locate(shard.number()), time));
      }
    }
    return Optional.empty();
  }

  private Optional<String> compareWithFilter(Shard shard) {
    StoredFile filter = generation.sieve().fileFor(shard.number());
    if (filter == null) {
      return Optional.empty();
    }
    BitSet passed = new BitSet();
    passed.set(shard.number());
    samplesOf(shard.text()).forEach(sample -> generation.sieve().narrow(passed, sample));
    return passed.isEmpty()
        ? Optional.of(
            "%s is damaged: it rules out text that %s holds"
                .formatted(store.locate(filter.name()), generation.locate(shard.number())))
        : Optional.empty();
  }

  /** From the middles of documents that are spread over the shard. */
  private static List<Requirement> samplesOf(TextIndex text) {
    List<Requirement> samples = new ArrayList<>();
    int step = text.documentCount() / SAMPLES_PER_SHARD + 1;
    for (int document = 0; document < text.documentCount(); ) {
      long length = text.length(document);
      if (length >= SAMPLE_BYTES) {
        byte[] sample = new byte[SAMPLE_BYTES];
        text.extract(document, (length - SAMPLE_BYTES) / 2, sample, 0, SAMPLE_BYTES);
        samples.add(Requirement.literal(sample));
      }
      document += length >= SAMPLE_BYTES ? step : 1;
    }
    return samples;
  }
}
