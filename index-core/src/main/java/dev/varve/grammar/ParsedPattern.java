package dev.varve.grammar;

import org.jspecify.annotations.Nullable;

/**
 * A pattern, parsed on first need and once for all shards that share its fingerprints. Thread-safe.
 */
public final class ParsedPattern {
  /** Tests a rule by its fingerprint and the length of its expansion. */
  public interface RulePredicate {
    boolean test(long fingerprint, int length);
  }

  /** A search takes some 30 bytes of heap for each byte of its pattern. */
  static final int MAX_BYTES = 64 << 20;

  private final byte[] bytes;
  private final Fingerprints fingerprints;
  private volatile int @Nullable [] cuts;

  /** Keeps the array, which must not be empty and must not change. */
  public ParsedPattern(byte[] bytes, Fingerprints fingerprints) {
    if (bytes.length == 0) {
      throw new IllegalArgumentException("the pattern is empty");
    }
    if (bytes.length > MAX_BYTES) {
      throw new IllegalArgumentException(
          "the pattern has " + bytes.length + " bytes, and the limit is " + MAX_BYTES);
    }
    this.bytes = bytes;
    this.fingerprints = fingerprints;
  }

  /** The pattern itself, not to be changed. */
  public byte[] bytes() {
    return bytes;
  }

  /**
   * The offsets, in increasing order, at which an occurrence can first cross from one symbol of a
   * rule into the next. There are O(log m) of them. Not to be changed.
   */
  public int[] cuts() {
    int[] known = cuts;
    if (known == null) {
      PatternParser parser = new PatternParser(bytes, fingerprints, (fingerprint, length) -> true);
      parser.parse();
      known = parser.cuts();
      cuts = known;
    }
    return known;
  }

  /**
   * Tests, in a fixed order, the block rules that every occurrence's parse contains. If a grammar
   * lacks one of them, the pattern is not in its documents.
   */
  public boolean allInnerRules(RulePredicate predicate) {
    return new PatternParser(bytes, fingerprints, predicate).parse();
  }
}
