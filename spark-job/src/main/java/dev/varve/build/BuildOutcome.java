package dev.varve.build;

import dev.varve.build.assemble.Assembly;
import dev.varve.store.Manifest;
import org.jspecify.annotations.Nullable;

/**
 * What a build did.
 *
 * @param manifest the generation that now answers, whether this build published it or not
 * @param assembly where shards were assembled; null if none was
 */
public record BuildOutcome(
    String index,
    Manifest manifest,
    boolean published,
    int parsedParts,
    int reusedParts,
    int writtenShards,
    @Nullable Assembly assembly) {

  public int reusedShards() {
    return manifest.shards().size() - writtenShards;
  }
}
