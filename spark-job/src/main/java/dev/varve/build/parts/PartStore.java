package dev.varve.build.parts;

import dev.varve.build.runtime.Threads;
import dev.varve.grammar.Fingerprints;
import dev.varve.store.Area;
import dev.varve.store.IndexStore;
import dev.varve.store.Storage;
import java.io.IOException;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.LongConsumer;

/** The parts of one index. Each appears whole or not at all. */
final class PartStore {
  private static final int FOOTER_THREADS = 16;

  private final IndexStore store;
  private final Fingerprints fingerprints;

  private interface Filling {
    void fill(PartWriter part) throws IOException;
  }

  PartStore(IndexStore store, Fingerprints fingerprints) {
    this.store = store;
    this.fingerprints = fingerprints;
  }

  /** The parts that earlier builds left, finished or not, whose footers are sound. */
  List<Part> list() {
    return Threads.map(
            store.list(Area.PARTS.folder()).stream()
                .filter(file -> file.name().endsWith(".parquet"))
                .toList(),
            FOOTER_THREADS,
            this::describe)
        .stream()
        .flatMap(Optional::stream)
        .toList();
  }

  private Optional<Part> describe(Storage.Entry entry) {
    try {
      Part part = PartReader.describe(store, entry);
      boolean usable = part.file().equals(entry.name()) && part.fingerprints().equals(fingerprints);
      return usable ? Optional.of(part) : Optional.empty();
    } catch (DamagedPartException damaged) {
      // A part only saves time: without it, its input is parsed again.
      return Optional.empty();
    }
  }

  /** Reads a part to its end and deletes it if it is damaged. Returns whether it did. */
  boolean deleteIfDamaged(Part part) throws IOException {
    try (PartReader blocks = new PartReader(store, part, code -> true)) {
      blocks.forEachRemaining(block -> {});
      return false;
    } catch (DamagedPartException damaged) {
      store.storage().delete(part.file());
      return true;
    }
  }

  /** Parses documents into a part, within about {@code budget} bytes of heap. */
  Part parse(
      String key,
      int partitions,
      long budget,
      Form form,
      LongConsumer progress,
      PartSink.Documents documents) {
    // The text is held a few times over while it is gathered and compressed.
    long textLimit = form == Form.RULES ? 0 : Math.min(PartBlock.MAX_TEXT_BYTES, budget / 8);
    return write(
        key, partitions, textLimit, part -> PartSink.parse(documents, part, budget, progress));
  }

  /** Writes a part of format 1 again, without going back to its text. */
  Part upgrade(Part old, int partitions, long budget) {
    return write(old.key(), partitions, 0, part -> PartUpgrade.copy(store, old, part, budget));
  }

  private Part write(String key, int partitions, long textLimit, Filling filling) {
    AtomicReference<Part> written = new AtomicReference<>();
    store.writeFile(
        Area.PARTS,
        target -> {
          PartFile file = new PartFile(target);
          PartWriter writer = new PartWriter(key, fingerprints, partitions, textLimit, file);
          filling.fill(writer);
          Part part = writer.finish();
          file.finish(part);
          written.set(part);
          return part.fileName();
        });
    return Objects.requireNonNull(written.get());
  }
}
