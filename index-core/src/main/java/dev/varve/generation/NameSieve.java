package dev.varve.generation;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.varve.cancel.Cancellation;
import dev.varve.directory.Directory;
import dev.varve.directory.Spread;
import dev.varve.documents.Utf8;
import java.util.BitSet;
import java.util.function.Supplier;

/** Rules shards out by the names of sources and series, through the directory. Thread-safe. */
final class NameSieve {
  /**
   * The sets must not be changed.
   *
   * @param any the shards with a version of an accepted series
   * @param wanted those of them with a version that is wanted
   */
  record Holders(BitSet any, BitSet wanted) {}

  private final Generation generation;
  private final Directory directory;
  private final Globs sources;
  private final Globs series;
  private final boolean onlyCurrent;
  private final Slot<Holders> bySource;
  private final Slot<Holders> bySeries;

  NameSieve(
      Generation generation,
      Directory directory,
      Globs sources,
      Globs series,
      boolean onlyCurrent) {
    this.generation = generation;
    this.directory = directory;
    this.sources = sources;
    this.series = series;
    this.onlyCurrent = onlyCurrent;
    bySource = new Slot<>(generation.context.heap);
    bySeries = new Slot<>(generation.context.heap);
  }

  /** Leaves the series out of account if a scan for them would read more than the candidates. */
  Holders holders(BitSet candidates) {
    boolean worthIt = series.isExact() || bySeries.peek() != null || outweighDirectory(candidates);
    return worthIt ? exactHolders() : holdersOfSources();
  }

  Holders exactHolders() {
    return series.isEmpty() ? holdersOfSources() : made(bySeries, this::findSeries);
  }

  private Holders holdersOfSources() {
    return made(bySource, this::findSources);
  }

  private Holders made(Slot<Holders> slot, Supplier<Holders> maker) {
    return slot.get(
        () -> generation.context.reading(maker), holders -> holders.any.size() / Byte.SIZE * 2L);
  }

  private boolean outweighDirectory(BitSet shards) {
    return shards.stream().mapToLong(shard -> generation.entries.get(shard).file().bytes()).sum()
        > directory.bytes();
  }

  private Holders findSources() {
    if (sources.isEmpty()) {
      return new Holders(generation.shards(), generation.shards());
    }
    BitSet shards = new BitSet();
    Directory.SourceVisitor visitor =
        (source, shard) -> {
          Cancellation.check();
          if (!shards.get(shard) && sources.accepts(source)) {
            shards.set(shard);
          }
          return true;
        };
    sources.exactNames().forEach(name -> directory.forSource(name.getBytes(UTF_8), visitor));
    sources.starts().forEach(it -> directory.forSourcesStartingWith(it.getBytes(UTF_8), visitor));
    return new Holders(shards, shards);
  }

  private Holders findSeries() {
    Holders found = new Holders(new BitSet(), new BitSet());
    int possible = series.isExact() ? Integer.MAX_VALUE : holdersOfSources().any.cardinality();
    Directory.SeriesVisitor visitor =
        (source, name, spread) -> {
          Cancellation.check();
          if ((!spread.isSplit() && found.wanted.get(spread.onlyShard()))
              || !sources.accepts(source)
              || !series.accepts(Utf8.decodeEscaping(name))) {
            return true;
          }
          add(spread, found);
          return found.wanted.cardinality() < possible;
        };
    for (String name : series.exactNames()) {
      if (sources.isExact() && sources.exactNames().size() == 1) {
        directory.forSeries(sources.exactNames().get(0), name.getBytes(UTF_8), visitor);
      } else {
        directory.forSeries(name.getBytes(UTF_8), visitor);
      }
    }
    for (String start : series.starts()) {
      if (found.wanted.cardinality() < possible) {
        directory.forSeriesStartingWith(start.getBytes(UTF_8), visitor);
      }
    }
    return found;
  }

  private void add(Spread spread, Holders found) {
    spread.addShardsTo(found.any);
    if (onlyCurrent && spread.isSplit() && !spread.areUnrelated()) {
      found.wanted.set(spread.runAt(spread.last()).shard());
    } else {
      spread.addShardsTo(found.wanted);
    }
  }
}
