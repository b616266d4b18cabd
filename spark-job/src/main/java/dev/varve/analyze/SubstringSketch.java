package dev.varve.analyze;

import com.clearspring.analytics.stream.cardinality.CardinalityMergeException;
import com.clearspring.analytics.stream.cardinality.HyperLogLog;
import dev.varve.grammar.Corpus;
import java.io.Serializable;
import java.util.Arrays;

/**
 * Estimates the number of distinct substrings at each of some lengths, with a standard error of
 * 1.6%. Sketches of parts of an input merge to the sketch of the whole, however it was split.
 */
final class SubstringSketch implements Serializable {
  static final int MAX_LENGTH = 1024;

  private static final long serialVersionUID = 1;
  private static final int REGISTER_BITS = 12;
  private static final int[] LENGTHS = {
    1, 2, 3, 4, 5, 6, 7, 8, 10, 12, 14, 16, 20, 24, 32, 48, 64, 96, 128, 192, 256, 512, MAX_LENGTH
  };
  private static final long BASE = 0x9E3779B97F4A7C15L;
  private static final long MIXER = 0xD6E8FEB86659FD93L;

  private final HyperLogLog[] counters = new HyperLogLog[LENGTHS.length];
  private long documents;

  SubstringSketch() {
    Arrays.setAll(counters, i -> new HyperLogLog(REGISTER_BITS));
  }

  static SubstringSketch of(Corpus corpus) {
    SubstringSketch sketch = new SubstringSketch();
    sketch.documents = corpus.documentCount();
    Kernel.walk(corpus, MAX_LENGTH, sketch.new Windows());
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
      delta = delta.with(counters[i].cardinality(), LENGTHS[i]);
    }
    return delta;
  }

  /** Hashes the substrings that end at each byte, from a ring of the hashes of recent prefixes. */
  private final class Windows implements Kernel.Listener {
    private final long[] prefixes = new long[2 * MAX_LENGTH];
    private final long[] powers = new long[MAX_LENGTH + 1];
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
      for (int i = LENGTHS.length - 1; i >= 0 && LENGTHS[i] >= shortest; i--) {
        if (LENGTHS[i] <= longest) {
          long hash = prefix - prefixes[(end - LENGTHS[i]) & mask] * powers[LENGTHS[i]];
          hash = (hash ^ (hash >>> 32)) * MIXER;
          counters[i].offerHashed((hash ^ (hash >>> 32)) * MIXER);
        }
      }
    }
  }
}
