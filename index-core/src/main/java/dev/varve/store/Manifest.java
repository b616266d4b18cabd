package dev.varve.store;

import java.io.Serializable;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * One generation of an index. File names are relative to the index.
 *
 * @param generation from 1
 * @param catalog the Parquet files, or folders of them, with a row for each document
 * @param skipped a message for each piece of input that was left out
 */
public record Manifest(
    long generation,
    Instant time,
    Settings settings,
    long fingerprintSeed,
    int fingerprintBits,
    Layout layout,
    List<Source> sources,
    List<Part> parts,
    List<String> catalog,
    List<String> skipped) {

  /**
   * What the build was asked for, which the next one keeps unless it is told otherwise.
   *
   * @param engine that of every shard, or {@code auto}
   */
  public record Settings(String engine, String listing, String tune) {}

  /**
   * Where the documents are. Shards are numbered from 0 through all layers.
   *
   * @param layers oldest first
   * @param directory its segments; none if every series is whole in one shard, and there is only
   *     one or format 1 wrote them
   * @param askedShards how many shards a fresh build is to have; null leaves it to the build
   * @param placement names the function that placed the series, while all is as a fresh build has
   *     it
   */
  public record Layout(
      List<Layer> layers,
      List<StoredFile> directory,
      @Nullable Integer askedShards,
      @Nullable String placement) {
    public Layout {
      layers = List.copyOf(layers);
      directory = List.copyOf(directory);
    }

    /** One layer, with neither directory nor filter. */
    public static Layout of(List<Shard> shards) {
      return new Layout(List.of(new Layer(shards, List.of())), List.of(), shards.size(), null);
    }
  }

  /**
   * Shards that were placed together.
   *
   * @param filter its segments, with a column for each shard; none where it would not pay
   */
  public record Layer(List<Shard> shards, List<StoredFile> filter) {
    public Layer {
      shards = List.copyOf(shards);
      filter = List.copyOf(filter);
    }
  }

  /**
   * A shard and the files that go with it alone.
   *
   * @param engine the one that wrote it
   * @param ledger tells a rebuild which documents it holds; format 1 has none
   * @param filter only in format 1, whose layer has none
   */
  public record Shard(
      StoredFile file,
      String engine,
      long documents,
      long textBytes,
      Times times,
      @Nullable StoredFile ledger,
      @Nullable StoredFile filter)
      implements Serializable {}

  /** The seconds since 1970 within which a shard's times lie, both ends included. */
  public record Times(long first, long last) implements Serializable {
    /** No document has a time. */
    public static final Times NONE = new Times(Long.MAX_VALUE, Long.MIN_VALUE);

    /** Format 1 does not say. */
    public static final Times UNKNOWN = new Times(Long.MIN_VALUE, Long.MAX_VALUE);

    public Times with(@Nullable Instant time) {
      return time == null
          ? this
          : new Times(
              Math.min(first, time.getEpochSecond()), Math.max(last, time.getEpochSecond()));
    }
  }

  /** An input, with the files of its commit graph, oldest first, if it has one. */
  public record Source(String name, List<StoredFile> graph, boolean upperCased) {}

  /** A file or folder of parsed input, which a rebuild may use again. */
  public record Part(String file) {}

  public Manifest {
    sources = List.copyOf(sources);
    parts = List.copyOf(parts);
    catalog = List.copyOf(catalog);
    skipped = List.copyOf(skipped);
  }

  /** The shards of all layers, by number, in a new list. */
  public List<Shard> shards() {
    List<Shard> shards = new ArrayList<>();
    for (Layer layer : layout.layers()) {
      shards.addAll(layer.shards());
    }
    return shards;
  }

  /** The engine that holds the most text; of equals, the first by name. */
  public String engine() {
    SortedMap<String, Long> textBytes = new TreeMap<>();
    for (Shard shard : shards()) {
      textBytes.put(shard.engine(), textBytes.getOrDefault(shard.engine(), 0L) + shard.textBytes());
    }
    String engine = settings.engine();
    long most = -1;
    for (Map.Entry<String, Long> entry : textBytes.entrySet()) {
      if (entry.getValue() > most) {
        engine = entry.getKey();
        most = entry.getValue();
      }
    }
    return engine;
  }

  /** The number of shards that each engine wrote, by its name, in a new map. */
  public SortedMap<String, Integer> engines() {
    SortedMap<String, Integer> engines = new TreeMap<>();
    for (Shard shard : shards()) {
      engines.put(shard.engine(), engines.getOrDefault(shard.engine(), 0) + 1);
    }
    return engines;
  }

  public long documents() {
    return shards().stream().mapToLong(Shard::documents).sum();
  }

  public long textBytes() {
    return shards().stream().mapToLong(Shard::textBytes).sum();
  }

  /** The size of the shard files together. */
  public long indexBytes() {
    return shards().stream().mapToLong(shard -> shard.file().bytes()).sum();
  }

  /** The size of all {@link #containers}. */
  public long totalBytes() {
    return containers().stream().mapToLong(StoredFile::bytes).sum();
  }

  /** The shards, filters, directory and commit graphs: all that queries read. */
  public List<StoredFile> containers() {
    List<StoredFile> files = new ArrayList<>();
    for (Shard shard : shards()) {
      files.add(shard.file());
      if (shard.filter() != null) {
        files.add(shard.filter());
      }
    }
    layout.layers().forEach(layer -> files.addAll(layer.filter()));
    files.addAll(layout.directory());
    sources.forEach(source -> files.addAll(source.graph()));
    return files;
  }

  /** Every file or folder that this generation needs. */
  List<String> names() {
    List<String> names = new ArrayList<>(catalog);
    containers().forEach(file -> names.add(file.name()));
    for (Shard shard : shards()) {
      if (shard.ledger() != null) {
        names.add(shard.ledger().name());
      }
    }
    parts.forEach(part -> names.add(part.file()));
    return names;
  }
}
