package dev.varve.engine;

import dev.varve.bits.ByteSource;
import dev.varve.bits.Bytes;
import dev.varve.grammar.Corpus;
import dev.varve.grammar.Grammar;
import dev.varve.grammar.ParsedPattern.RulePredicate;
import dev.varve.store.SectionReader;
import dev.varve.store.SectionWriter;
import java.util.BitSet;

/**
 * A Bloom filter over the fingerprints of a shard's block rules of middle length. It passes every
 * rule that the shard has, so a pattern with an inner rule that fails is not in the shard. Shorter
 * rules are in nearly every shard, and longer ones add little to what their children say.
 *
 * <p>Its section, {@code filter}, holds four words: the shortest and longest length covered, the
 * number of probes, and the number of words of bits, which follow. With h as {@link #mix} of a
 * fingerprint, probe i from 0 is bit (h + i * rotateLeft(h, 32)) mod the number of bits, unsigned.
 */
public final class ShardFilter implements RulePredicate {
  private static final String SECTION = "filter";
  private static final int SHORTEST = 8;
  private static final int LONGEST = 32;
  private static final int BITS_PER_RULE = 6;
  private static final int PROBES = 4;

  private final long shortest;
  private final long longest;
  private final long probes;
  private final long bitCount;
  private final Bytes bytes;
  private final long offset;

  public ShardFilter(SectionReader file) {
    ByteSource source = file.section(SECTION);
    shortest = source.readLong();
    longest = source.readLong();
    probes = source.readLong();
    bitCount = source.readLong() * Long.SIZE;
    bytes = source.bytes();
    offset = source.skip(bitCount / Byte.SIZE);
  }

  /**
   * Writes the filter of a shard's documents. Its bytes do not depend on how rules are numbered.
   */
  public static void write(Corpus corpus, SectionWriter file) {
    Grammar grammar = corpus.grammar();
    BitSet covered = corpus.usedSymbols();
    for (int rule = covered.nextSetBit(0); rule >= 0; rule = covered.nextSetBit(rule + 1)) {
      if (grammar.length(rule) < SHORTEST
          || grammar.length(rule) > LONGEST
          || grammar.isRun(rule)) {
        covered.clear(rule);
      }
    }
    long[] words = new long[(int) ((long) covered.cardinality() * BITS_PER_RULE / Long.SIZE) + 1];
    for (int rule = covered.nextSetBit(0); rule >= 0; rule = covered.nextSetBit(rule + 1)) {
      long hash = mix(grammar.fingerprint(rule));
      for (int probe = 0; probe < PROBES; probe++) {
        long bit = bit(hash, probe, (long) words.length * Long.SIZE);
        words[(int) (bit / Long.SIZE)] |= 1L << bit;
      }
    }
    file.section(
        SECTION,
        sink -> {
          sink.writeLong(SHORTEST);
          sink.writeLong(LONGEST);
          sink.writeLong(PROBES);
          sink.writeLong(words.length);
          for (long word : words) {
            sink.writeLong(word);
          }
        });
  }

  @Override
  public boolean test(long fingerprint, int length) {
    if (length < shortest || length > longest) {
      return true;
    }
    long hash = mix(fingerprint);
    for (int probe = 0; probe < probes; probe++) {
      long bit = bit(hash, probe, bitCount);
      if ((bytes.getByte(offset + bit / Byte.SIZE) >> (bit % Byte.SIZE) & 1) == 0) {
        return false;
      }
    }
    return true;
  }

  /** Spreads a fingerprint that keeps only its high bits over the whole word. */
  private static long mix(long fingerprint) {
    return (fingerprint ^ (fingerprint >>> 32)) * 0x9E3779B97F4A7C15L;
  }

  private static long bit(long hash, int probe, long bitCount) {
    return Long.remainderUnsigned(hash + probe * Long.rotateLeft(hash, 32), bitCount);
  }
}
