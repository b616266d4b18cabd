package dev.varve.build.place;

/** The shards of a new layer. The flat ones come last. */
public record ShardCounts(int grammar, int flat) {
  public int total() {
    return grammar + flat;
  }
}
