package dev.varve.search;

import dev.varve.store.Manifest;
import java.util.Collections;
import java.util.Map;

/** The size and make-up of one generation of an index. Immutable. */
public final class IndexSummary {
  private final IndexStats stats;
  private final int layers;
  private final Map<String, Integer> engines;
  private final long totalBytes;

  IndexSummary(Manifest manifest) {
    stats = statsOf(manifest);
    layers = manifest.layout().layers().size();
    engines = Collections.unmodifiableMap(manifest.engines());
    totalBytes = manifest.totalBytes();
  }

  static IndexStats statsOf(Manifest manifest) {
    return new IndexStats(
        manifest.documents(),
        manifest.textBytes(),
        manifest.indexBytes(),
        manifest.shards().size(),
        manifest.engine(),
        manifest.generation());
  }

  public IndexStats stats() {
    return stats;
  }

  /** A fresh build writes one; rebuilds add them and merge them. */
  public int layers() {
    return layers;
  }

  /** The number of shards that each engine wrote, by its name. */
  public Map<String, Integer> engines() {
    return engines;
  }

  /** The size of all that queries read: shards, filters, directory and commit graphs. */
  public long totalBytes() {
    return totalBytes;
  }
}
