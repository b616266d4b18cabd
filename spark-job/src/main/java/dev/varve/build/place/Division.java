package dev.varve.build.place;

import dev.varve.build.parts.Size;

/**
 * How some documents divide between grammar shards and flat ones, by estimate. A side without
 * documents is {@link Size#ZERO}.
 *
 * @param flatBytes what the flat shards will take
 * @param flatRuns how many pieces their text comes in, which is the most shards it can fill
 */
public record Division(Size grammar, Size flat, long flatBytes, long flatRuns) {
  public static Division allGrammar(Size size) {
    return new Division(size, Size.ZERO, 0, 0);
  }

  public boolean hasGrammar() {
    return grammar.revisions() > 0;
  }

  public boolean hasFlat() {
    return flat.revisions() > 0;
  }
}
