package dev.varve.build.layers;

import java.util.List;

/** Decides which layers are merged into a new one. No part of the format. */
public final class MergePolicy {
  /**
   * A layer is merged once those after it have this many times its text. More would write less, and
   * leave more layers for queries to visit.
   */
  private static final int GROWTH = 2;

  /**
   * Later layers repeat what the first holds, and are merged past this share of its size. More
   * would write less, and leave a larger index: with the layer that passes it, this keeps one to
   * about 1.4 times a fresh build.
   */
  private static final double MOST_OVERHEAD = 0.37;

  /** If the second alone has this share, merging without the first would soon be due again. */
  private static final double MOST_OF_SECOND = 0.27;

  private static final long NEGLIGIBLE_BYTES = 1 << 20;

  /** What the policy knows of a layer. */
  public record Weight(long textBytes, long documents, long indexBytes) {
    /** Deletions have no text, yet must merge too. */
    long content() {
      return textBytes + documents;
    }
  }

  private MergePolicy() {}

  /** The oldest layer to merge with new documents, as all after it are; or else their number. */
  public static int firstMerged(List<Weight> layers, Weight added) {
    return Math.min(firstOutgrown(layers, added), firstTooLarge(layers));
  }

  private static int firstOutgrown(List<Weight> layers, Weight added) {
    int first = layers.size();
    long later = added.content();
    for (int layer = layers.size() - 1; layer >= 0; layer--) {
      first = later >= GROWTH * layers.get(layer).content() ? layer : first;
      later += layers.get(layer).content();
    }
    return first;
  }

  /** Later layers repeat each other too, so merging them alone is tried first. */
  private static int firstTooLarge(List<Weight> layers) {
    long laterBytes = layers.stream().skip(1).mapToLong(Weight::indexBytes).sum();
    if (laterBytes <= NEGLIGIBLE_BYTES
        || laterBytes <= MOST_OVERHEAD * layers.get(0).indexBytes()) {
      return layers.size();
    }
    return layers.get(1).indexBytes() > MOST_OF_SECOND * layers.get(0).indexBytes() ? 0 : 1;
  }
}
