package dev.varve.build.parts;

import com.clearspring.analytics.stream.cardinality.CardinalityMergeException;
import com.clearspring.analytics.stream.cardinality.HyperLogLog;
import dev.varve.grammar.Grammar;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.BitSet;
import java.util.Collection;

/**
 * Estimates, within a few percent, the size that parts would have merged. It counts the distinct
 * pairs of a rule's fingerprint and a place in its body, so it does not depend on how the input was
 * split, and neither does a number of shards chosen from it.
 */
public final class GrammarSketch {
  private static final int REGISTER_BITS = 10;
  private static final long ODD_MULTIPLIER = 0xD6E8FEB86659FD93L;

  private final HyperLogLog places = new HyperLogLog(REGISTER_BITS);

  GrammarSketch() {}

  public static long mergedSize(Collection<Part> parts) {
    HyperLogLog merged = new HyperLogLog(REGISTER_BITS);
    try {
      for (Part part : parts) {
        merged.addAll(HyperLogLog.Builder.build(part.sketch()));
      }
    } catch (IOException | CardinalityMergeException e) {
      throw new IllegalStateException("a checked part holds a malformed sketch", e);
    }
    return merged.cardinality();
  }

  /** Adds rules and returns their exact size. */
  long add(Grammar grammar, BitSet rules) {
    long size = 0;
    for (int rule = rules.nextSetBit(Grammar.FIRST_RULE);
        rule >= 0;
        rule = rules.nextSetBit(rule + 1)) {
      int children = grammar.childCount(rule);
      for (int place = 0; place < children; place++) {
        places.offerHashed((grammar.fingerprint(rule) + place) * ODD_MULTIPLIER);
      }
      size += children;
    }
    return size;
  }

  byte[] toBytes() {
    try {
      return places.getBytes();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
