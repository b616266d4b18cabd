package dev.varve.engine.grammar.write;

import static dev.varve.engine.grammar.count.ShortCounts.MAX_BYTES;

import dev.varve.bits.IntList;
import dev.varve.bits.LongList;
import dev.varve.engine.grammar.sorted.FlatGrammar;
import dev.varve.grammar.Grammar;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Chooses the patterns for {@code ShortCounts} from a sample of the {@link Windows}. They are the
 * nodes of a trie, numbered level by level from the empty pattern.
 */
final class CommonPatterns {
  private static final int WINDOWS_PER_SLOT = 4;
  private static final int WINDOWS_PER_SAMPLE = 16;
  private static final int MIN_SAMPLES = 3;

  /** More would outgrow the processor's cache, and take a third of a large shard's assembly. */
  private static final int MOST_NODES = 1 << 19;

  /** Commoner patterns are not told apart when choosing. */
  private static final int MAX_SAMPLES = 1 << 10;

  /** Per node, its bytes at the top of a word. */
  final LongList bytes = new LongList();

  final IntList lengths = new IntList();

  /** Per node, and one more, its first child. */
  final IntList children = new IntList();

  private final long[] samples;

  CommonPatterns(FlatGrammar grammar, Windows windows, int slotsPerNode) {
    int wanted = grammar.cells.length / slotsPerNode;
    samples = sample(grammar, windows, 1 + wanted / MOST_NODES);
    addNodes(threshold(Math.min(wanted, MOST_NODES)));
  }

  static long prefix(long bytes, int length) {
    return length == 0 ? 0 : bytes & (-1L << (Long.SIZE - Byte.SIZE * length));
  }

  int size() {
    return lengths.size();
  }

  /**
   * A pattern is worth storing if it has many points, which are slow to add up, or many positions,
   * which make it a likely query. The sample gives the two about equal shares.
   */
  private static final class Sampler implements Windows.Visitor {
    final LongList samples = new LongList();
    private final double perPosition;
    private double credit;

    Sampler(double perPosition) {
      this.perPosition = perPosition;
    }

    @Override
    public void visit(long window, int length, long positions) {
      credit += length == MAX_BYTES ? 1 + perPosition * positions : 0;
      for (; credit >= WINDOWS_PER_SAMPLE; credit -= WINDOWS_PER_SAMPLE) {
        samples.add(window);
      }
    }
  }

  /** Returns the sample, from one in so many of the rules, in the order of its bytes. */
  private static long[] sample(FlatGrammar grammar, Windows windows, int thinning) {
    long textBytes =
        IntStream.of(grammar.roots)
            .filter(root -> root != Grammar.EMPTY)
            .mapToLong(root -> grammar.lengths[root])
            .sum();
    double perPosition = (double) WINDOWS_PER_SLOT * grammar.cells.length / Math.max(1, textBytes);
    List<Sampler> samplers = windows.visit(thinning, () -> new Sampler(perPosition));
    long[] samples = new long[samplers.stream().mapToInt(sampler -> sampler.samples.size()).sum()];
    int size = 0;
    for (Sampler sampler : samplers) {
      for (int i = 0; i < sampler.samples.size(); i++) {
        samples[size++] = sampler.samples.get(i) + Long.MIN_VALUE;
      }
    }
    Arrays.sort(samples);
    Arrays.setAll(samples, i -> samples[i] - Long.MIN_VALUE);
    return samples;
  }

  /** The fewest samples that a pattern must have, for the nodes to stay within a limit. */
  private int threshold(int limit) {
    int[] patternsBySamples = new int[MAX_SAMPLES + 1];
    for (int length = 1; length <= MAX_BYTES; length++) {
      for (int from = 0, to; from < samples.length; from = to) {
        to = endOfGroup(from, length);
        patternsBySamples[Math.min(to - from, MAX_SAMPLES)]++;
      }
    }
    int threshold = MAX_SAMPLES;
    int room = limit - patternsBySamples[threshold];
    while (threshold > MIN_SAMPLES && patternsBySamples[threshold - 1] <= room) {
      room -= patternsBySamples[--threshold];
    }
    return threshold;
  }

  private void addNodes(int threshold) {
    IntList sampleRanges = new IntList();
    bytes.add(0);
    lengths.add(0);
    sampleRanges.add(0);
    sampleRanges.add(samples.length);
    for (int node = 0; node < size(); node++) {
      children.add(size());
      int length = lengths.get(node) + 1;
      int end = length > MAX_BYTES ? 0 : sampleRanges.get(2 * node + 1);
      for (int from = sampleRanges.get(2 * node), to; from < end; from = to) {
        to = endOfGroup(from, length);
        if (to - from >= threshold) {
          bytes.add(prefix(samples[from], length));
          lengths.add(length);
          sampleRanges.add(from);
          sampleRanges.add(to);
        }
      }
    }
    children.add(size());
  }

  private int endOfGroup(int from, int length) {
    int to = from + 1;
    while (to < samples.length && prefix(samples[to] ^ samples[from], length) == 0) {
      to++;
    }
    return to;
  }
}
