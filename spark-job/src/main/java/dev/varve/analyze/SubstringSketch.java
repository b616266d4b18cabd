package dev.varve.analyze;

import com.clearspring.analytics.stream.cardinality.CardinalityMergeException;
import com.clearspring.analytics.stream.cardinality.HyperLogLog;
import dev.varve.grammar.Corpus;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;

/**
 * Estimates the number of distinct substrings at each of some lengths, with a standard error of
 * 1.6%. Sketches of parts of an input merge to the sketch of the whole, however it was split.
 */
final class SubstringSketch implements Serializable {
  /** Tried first. Delta peaks among these for most text, and they take a small part of it. */
  static final List<Integer> SHORT_LENGTHS =
      List.of(
          1, 2, 3, 4, 5, 6, 7, 8, 10, 12, 14, 16, 20, 24, 32, 48, 64, 96, 128, 192, 256, 512, 1024);

  /** Where variants combine freely, as in genomes, it peaks later. These take nearly every byte. */
  static final List<Integer> LONG_LENGTHS =
      List.of(1448, 2048, 2896, 4096, 5793, 8192, 16384, 32768);

  private static final long serialVersionUID = 1;
  private static final int REGISTER_BITS = 12;
  private static final long BASE = 0x9E3779B97F4A7C15L;
  private static final long MIXER = 0xD6E8FEB86659FD93L;

  private final int[] lengths;
  private final HyperLogLog[] counters;
  private long documents;

  /** Takes increasing lengths, the last a power of two. */
  SubstringSketch(List<Integer> lengths) {
    this.lengths = lengths.stream().mapToInt(Integer::intValue).toArray();
    counters = new HyperLogLog[lengths.size()];
    Arrays.setAll(counters, i -> new HyperLogLog(REGISTER_BITS));
  }

  static SubstringSketch of(Corpus corpus, List<Integer> lengths) {
    SubstringSketch sketch = new SubstringSketch(lengths);
    sketch.documents = corpus.documentCount();
    Kernel.walk(corpus, sketch.longest(), sketch.new Windows());
    return sketch;
  }

  long documents() {
    return documents;
  }

  void merge(SubstringSketch other) {
    documents += other.documents;
    try {
      for (int i = 0; i < counters.length; i++) {
        counters[i].addAll(other.counters[i]);
      }
    } catch (CardinalityMergeException e) {
      throw new IllegalStateException("sketches of one size always merge", e);
    }
  }

  Delta delta() {
    Delta delta = new Delta(0, 0, false);
    for (int i = 0; i < counters.length; i++) {
      delta = delta.with(counters[i].cardinality(), lengths[i]);
    }
    return delta;
  }

  /** Whether the longest length gives the value, so that a longer one may give more. */
  boolean isStillRising() {
    return delta().length() == longest();
  }

  private int longest() {
    return lengths[lengths.length - 1];
  }

  /** Hashes the substrings that end at each byte, from a ring of the hashes of recent prefixes. */
  private final class Windows implements Kernel.Listener {
    private final long[] prefixes = new long[2 * longest()];
    private final long[] powers = new long[longest() + 1];
    private int end;

    Windows() {
      Arrays.setAll(powers, length -> length == 0 ? 1 : powers[length - 1] * BASE);
    }

    @Override
    public void append(int value, int shortest, int longest) {
      int mask = prefixes.length - 1;
      long prefix = prefixes[end] * BASE + value + 1;
      end = (end + 1) & mask;
      prefixes[end] = prefix;
      for (int i = lengths.length - 1; i >= 0 && lengths[i] >= shortest; i--) {
        if (lengths[i] <= longest) {
          long hash = prefix - prefixes[(end - lengths[i]) & mask] * powers[lengths[i]];
          hash = (hash ^ (hash >>> 32)) * MIXER;
          counters[i].offerHashed((hash ^ (hash >>> 32)) * MIXER);
        }
      }
    }
  }
}
