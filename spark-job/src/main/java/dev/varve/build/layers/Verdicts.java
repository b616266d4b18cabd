package dev.varve.build.layers;

import dev.varve.build.series.Changes;
import dev.varve.store.Manifest;
import dev.varve.store.StoredFile;
import java.util.BitSet;
import java.util.List;
import java.util.stream.Stream;

/**
 * What becomes of each stored shard. The documents of one that is neither kept nor written again go
 * to the new layer, if it has any.
 *
 * @param staying the shards that keep their place
 * @param rewritten those of them that are written again, with what is left of their documents
 */
public record Verdicts(BitSet staying, BitSet rewritten) {
  /** A fresh build. */
  public static Verdicts none() {
    return new Verdicts(new BitSet(), new BitSet());
  }

  /**
   * Decides for the layers of an index.
   *
   * @param unsound the shards whose files are lost, damaged or of an older format
   */
  public static Verdicts of(List<Manifest.Layer> layers, Changes changes, BitSet unsound) {
    int merged =
        changes.addedDocuments() == 0
            ? layers.size()
            : MergePolicy.firstMerged(
                layers.stream().map(Verdicts::weigh).toList(),
                new MergePolicy.Weight(changes.addedBytes(), changes.addedDocuments(), 0));
    BitSet staying = new BitSet();
    staying.set(
        0, layers.subList(0, merged).stream().mapToInt(layer -> layer.shards().size()).sum());
    if (staying.stream()
        .noneMatch(shard -> changes.occupied.get(shard) && !changes.outdated.get(shard))) {
      // All would be written anyway.
      return none();
    }
    changes.outdated.stream().filter(shard -> !changes.occupied.get(shard)).forEach(staying::clear);
    BitSet rewritten = new BitSet();
    rewritten.or(changes.outdated);
    rewritten.or(unsound);
    rewritten.and(staying);
    return new Verdicts(staying, rewritten);
  }

  private static MergePolicy.Weight weigh(Manifest.Layer layer) {
    List<Manifest.Shard> shards = layer.shards();
    return new MergePolicy.Weight(
        shards.stream().mapToLong(Manifest.Shard::textBytes).sum(),
        shards.stream().mapToLong(Manifest.Shard::documents).sum(),
        Stream.concat(shards.stream().map(Manifest.Shard::file), layer.filter().stream())
            .mapToLong(StoredFile::bytes)
            .sum());
  }

  public boolean isFresh() {
    return staying.isEmpty();
  }
}
