package dev.varve.store;

import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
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
    String engine,
    String listing,
    long fingerprintSeed,
    int fingerprintBits,
    List<Shard> shards,
    List<Source> sources,
    List<Part> parts,
    List<String> catalog,
    List<String> skipped) {

  /** A shard, with a digest of its inputs from which a rebuild sees that it can be kept. */
  public record Shard(
      StoredFile file,
      long documents,
      long textBytes,
      String inputs,
      @Nullable StoredFile filter) {}

  /** An input, with its commit graph if it has one. */
  public record Source(String name, @Nullable StoredFile graph, boolean upperCased) {}

  /** A file or folder of parsed input, which a rebuild may use again. */
  public record Part(String file) {}

  public Manifest {
    shards = List.copyOf(shards);
    sources = List.copyOf(sources);
    parts = List.copyOf(parts);
    catalog = List.copyOf(catalog);
    skipped = List.copyOf(skipped);
  }

  public long documents() {
    return shards.stream().mapToLong(Shard::documents).sum();
  }

  public long textBytes() {
    return shards.stream().mapToLong(Shard::textBytes).sum();
  }

  /** The size of the shard files together. */
  public long indexBytes() {
    return shards.stream().mapToLong(shard -> shard.file().bytes()).sum();
  }

  /** The shards, filters and commit graphs: all that queries read. */
  public List<StoredFile> containers() {
    List<StoredFile> files = new ArrayList<>();
    for (Shard shard : shards) {
      files.add(shard.file());
      if (shard.filter() != null) {
        files.add(shard.filter());
      }
    }
    for (Source source : sources) {
      if (source.graph() != null) {
        files.add(source.graph());
      }
    }
    return files;
  }

  /** Every file or folder that this generation needs. */
  List<String> names() {
    List<String> names = new ArrayList<>(catalog);
    containers().forEach(file -> names.add(file.name()));
    parts.forEach(part -> names.add(part.file()));
    return names;
  }
}
