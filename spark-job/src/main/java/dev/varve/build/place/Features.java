package dev.varve.build.place;

import dev.varve.build.place.partition.Hashes;
import dev.varve.grammar.Grammar;
import java.io.Serializable;

/**
 * The rules that stand for a text, each known by 31 bits of a hash of its fingerprint. A rule is a
 * feature with a chance in proportion to its body, so all features stand for as many symbols.
 *
 * <p>A small text may have none, so each series also has an <i>anchor</i>: the least hash among its
 * longer rules. Near copies are likely to have the same. Anchors are odd, and other features even.
 *
 * @param size the symbols for each feature
 */
record Features(long size) implements Serializable {
  /** Rules have about three symbols, so no finer sample is worth having. */
  private static final long FINEST = 4;

  /** Coarser samples miss most of the single edits by which genomes are related. */
  private static final long FINE = 32;

  /** Texts are walked one series at a time, so the work follows their length, not their grammar. */
  private static final long TEXT_FEATURES = 1 << 23;

  private static final long MAX_DISTINCT = 1 << 21;

  /** Between those bounds, the number of features grows as the root of the grammar's size. */
  private static final double SYMBOLS_PER_SQUARE = 2048;

  /** Coarser samples say too little about a small file. */
  private static final long COARSE = 256;

  private static final long COARSE_TEXT_FEATURES = 1 << 20;

  /** Chooses a sample for so much text, whose grammar has about this size when merged. */
  static Features of(long grammarSize, long textBytes) {
    long forText = Math.max(FINEST, Math.min(FINE, textBytes / TEXT_FEATURES));
    long forGrammar =
        Math.max((long) Math.sqrt(grammarSize / SYMBOLS_PER_SQUARE), grammarSize / MAX_DISTINCT);
    return new Features(Math.max(forText, forGrammar));
  }

  /** A cheaper sample, which tells whether texts repeat but not which are most alike. */
  static Features coarse(long grammarSize, long textBytes) {
    long forText = Math.max(FINE, Math.min(COARSE, textBytes / COARSE_TEXT_FEATURES));
    return new Features(Math.max(forText, grammarSize / MAX_DISTINCT));
  }

  boolean includes(Grammar grammar, int rule) {
    return Hashes.fraction(grammar.fingerprint(rule)) * size < grammar.childCount(rule);
  }

  static int featureOf(long fingerprint) {
    return (int) Hashes.mix(~fingerprint) & ~1;
  }

  static int anchorOf(long fingerprint) {
    return featureOf(fingerprint) | 1;
  }

  static boolean isAnchor(int feature) {
    return (feature & 1) != 0;
  }

  /** An anchor is no sample of anything: it counts just enough to break a tie. */
  long sizeOf(int feature) {
    return isAnchor(feature) ? 1 : size;
  }
}
