package dev.varve.build.forecast;

import dev.varve.grammar.Corpus;
import dev.varve.grammar.Grammar;
import java.util.Arrays;

/**
 * Estimates the bytes that a flat index takes for each byte of some documents, from the entropy of
 * a few evenly spaced samples. It depends on the texts alone, on any machine.
 */
public final class FlatRate {
  /** The rates of a text with at most two bits a byte, and of random bytes. */
  public static final double LEAST = 0.375;

  public static final double MOST = 1.25;

  /** What sampled positions take, whatever the entropy. */
  private static final double OVERHEAD = 0.1;

  private static final int SAMPLE_BYTES = 1 << 10;
  private static final int MOST_SAMPLES = 64;
  private static final int TEXT_PER_SAMPLE = 16 << 10;
  private static final int CONTEXT_BITS = 12;

  /** What a sample of random bytes measures: it is too short to show all 8. */
  private static final double MOST_BITS = 7.8;

  /** The bits of a count times the count, for each that a sample can have. */
  private static final double[] WEIGHTED_BITS = new double[SAMPLE_BYTES + 1];

  static {
    for (int count = 1; count <= SAMPLE_BYTES; count++) {
      WEIGHTED_BITS[count] = count * StrictMath.log(count) / StrictMath.log(2);
    }
  }

  private final Corpus corpus;
  private final Grammar grammar;
  private final byte[] sample = new byte[SAMPLE_BYTES];
  private int filled;

  private FlatRate(Corpus corpus) {
    this.corpus = corpus;
    grammar = corpus.grammar();
  }

  public static double of(Corpus corpus) {
    long textBytes = corpus.textBytes();
    return textBytes == 0 ? LEAST : new FlatRate(corpus).measure(textBytes);
  }

  private double measure(long textBytes) {
    int samples = (int) Math.min(MOST_SAMPLES, textBytes / TEXT_PER_SAMPLE + 1);
    long stride = textBytes / samples;
    long offset = Math.max(0, (stride - SAMPLE_BYTES) / 2);
    double bits = 0;
    for (int taken = 0, document = 0; taken < samples; taken++, offset += stride) {
      while (offset >= corpus.length(document)) {
        offset -= corpus.length(document++);
      }
      filled = 0;
      for (int next = document; next < corpus.documentCount() && filled < SAMPLE_BYTES; next++) {
        if (corpus.length(next) > 0) {
          read(corpus.root(next), next == document ? offset : 0);
        }
      }
      bits += bitsPerByte();
    }
    double rate = OVERHEAD + (MOST - OVERHEAD) * bits / samples / MOST_BITS;
    return Math.max(LEAST, Math.min(MOST, rate));
  }

  /** Appends a symbol's text from an offset within it, until it ends or the sample is full. */
  private void read(int symbol, long from) {
    if (symbol < Grammar.FIRST_RULE) {
      sample[filled++] = (byte) symbol;
      return;
    }
    boolean run = grammar.isRun(symbol);
    long start = run ? from - from % grammar.length(grammar.child(symbol, 0)) : 0;
    for (int i = 0; start < grammar.length(symbol) && filled < SAMPLE_BYTES; i += run ? 0 : 1) {
      int child = grammar.child(symbol, i);
      if (start + grammar.length(child) > from) {
        read(child, Math.max(0, from - start));
      }
      start += grammar.length(child);
    }
  }

  /**
   * The entropy of single bytes, less what their contexts give away: that is judged by how much
   * more often than by chance a pair of bytes is followed as it was the last time.
   */
  private double bitsPerByte() {
    int[] counts = new int[256];
    short[] followers = new short[1 << CONTEXT_BITS];
    Arrays.fill(followers, (short) -1);
    int foreseen = 0;
    for (int at = 0, pair = 0; at < filled; at++) {
      int value = Byte.toUnsignedInt(sample[at]);
      int context = (pair * 0x9E3779B1) >>> (Integer.SIZE - CONTEXT_BITS);
      foreseen += followers[context] == value ? 1 : 0;
      followers[context] = (short) value;
      counts[value]++;
      pair = (pair << Byte.SIZE | value) & 0xFFFF;
    }
    double bits = WEIGHTED_BITS[filled];
    double byChance = 0;
    for (int count : counts) {
      bits -= WEIGHTED_BITS[count];
      byChance += (double) count * count / filled;
    }
    double unforeseen = 1 - Math.max(0, foreseen - byChance) / filled;
    return bits / filled * unforeseen;
  }
}
