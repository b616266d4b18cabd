package dev.varve.generation;

import dev.varve.cancel.Cancellation;
import dev.varve.documents.DocumentTable;
import dev.varve.documents.Utf8;
import dev.varve.store.Manifest;
import java.time.Instant;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The shards and documents that a filter keeps in one generation. Thread-safe. */
public final class Selection {
  /**
   * What a filter asks for.
   *
   * @param latest whether to keep each series only as it stands now
   * @param commit to keep only its files
   */
  public record Criteria(
      List<String> sourceGlobs,
      List<String> seriesGlobs,
      @Nullable Instant earliest,
      @Nullable Instant last,
      boolean latest,
      @Nullable String commit) {}

  private final Generation generation;
  private final Globs sources;
  private final Globs series;
  private final @Nullable Instant earliest;
  private final @Nullable Instant last;
  private final @Nullable NameSieve sieve;
  private final @Nullable Snapshot snapshot;
  private final Slots<Integer, BitSet> byNameAndTime;

  public Selection(Criteria criteria, Generation generation) {
    this.generation = generation;
    sources = new Globs(criteria.sourceGlobs);
    series = new Globs(criteria.seriesGlobs);
    earliest = criteria.earliest;
    last = criteria.last;
    sieve =
        generation.directory != null && hasNames()
            ? new NameSieve(generation, generation.directory, sources, series, criteria.latest)
            : null;
    snapshot =
        criteria.latest || criteria.commit != null
            ? new Snapshot(generation, sources, criteria.commit)
            : null;
    byNameAndTime = new Slots<>(generation.context.heap);
  }

  private boolean hasNames() {
    return !sources.isEmpty() || !series.isEmpty();
  }

  private boolean hasTimes() {
    return earliest != null || last != null;
  }

  public boolean acceptsNames(String source, byte[] name) {
    return sources.accepts(source) && series.accepts(Utf8.decodeEscaping(name));
  }

  /** Takes shards that hold no kept document out of a set, without opening any. */
  public void narrow(BitSet shards) {
    if (hasTimes()) {
      for (int shard = shards.nextSetBit(0); shard >= 0; shard = shards.nextSetBit(shard + 1)) {
        shards.set(shard, overlaps(generation.entries.get(shard).times()));
      }
    }
    if (sieve != null && !shards.isEmpty()) {
      shards.and(sieve.holders(shards).wanted());
    }
  }

  /** Takes out shards that hold no version at all of a series whose names are accepted. */
  public void narrowByNames(BitSet shards) {
    if (sieve != null && !shards.isEmpty()) {
      shards.and(sieve.holders(shards).any());
    }
  }

  /** Whether a document is kept; empty if that cannot be told without opening a shard. */
  public Optional<Boolean> keepsAnyUnopened() {
    if (sieve == null) {
      return Optional.empty();
    }
    boolean named = !sieve.exactHolders().any().isEmpty();
    return named && (hasTimes() || snapshot != null) ? Optional.empty() : Optional.of(named);
  }

  private boolean overlaps(Manifest.Times times) {
    return times.first() <= times.last()
        && (earliest == null || earliest.getEpochSecond() <= times.last())
        && (last == null || last.getEpochSecond() >= times.first());
  }

  public Kept in(Shard shard) {
    BitSet documents = null;
    if (hasNames() || hasTimes()) {
      documents =
          byNameAndTime.get(
              shard.number(), () -> select(shard.documents()), set -> set.size() / Byte.SIZE);
      documents = documents.nextClearBit(0) < shard.documents().size() ? documents : null;
    }
    return new Kept(documents, snapshot == null ? null : snapshot.in(shard));
  }

  private BitSet select(DocumentTable table) {
    BitSet documents = new BitSet(table.size());
    for (int source = 0; source < table.sourceCount(); source++) {
      if (sources.accepts(table.sourceName(source))) {
        addSource(table, source, documents);
      }
    }
    if (hasTimes()) {
      for (int next = documents.nextSetBit(0); next >= 0; next = documents.nextSetBit(next + 1)) {
        Instant time = table.time(next);
        documents.set(next, time != null && isInRange(time));
      }
    }
    return documents;
  }

  private void addSource(DocumentTable table, int source, BitSet documents) {
    for (int next = table.firstSeries(source); next < table.firstSeries(source + 1); next++) {
      Cancellation.check();
      if (series.isEmpty() || series.accepts(Utf8.decodeEscaping(table.seriesName(next)))) {
        documents.set(table.firstDocument(next), table.firstDocument(next + 1));
      }
    }
  }

  private boolean isInRange(Instant time) {
    return (earliest == null || !time.isBefore(earliest)) && (last == null || !time.isAfter(last));
  }
}
