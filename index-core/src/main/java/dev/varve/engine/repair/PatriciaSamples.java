package dev.varve.engine.repair;

import dev.varve.bits.ByteSink;
import dev.varve.bits.ByteSource;
import dev.varve.bits.PackedArray;
import dev.varve.engine.grammar.grid.Probe;
import dev.varve.engine.grammar.grid.Samples;
import java.util.Arrays;
import java.util.function.IntFunction;

/**
 * A Patricia tree over every 32nd string (Claude and Navarro, section 5.1). A search descends by
 * single bytes of the pattern, and compares with just the one string that it reaches.
 *
 * <p>The tree is binary. Its nodes are stored in preorder, each as the number of samples to its
 * left, above the depth where its sides part in 6 bits, above the right side's byte there. Samples
 * that agree in their first 63 bytes are not told apart.
 */
final class PatriciaSamples implements Samples {
  private static final int STEP = 32;
  private static final int DEPTH_BITS = 6;
  private static final int MAX_DEPTH = (1 << DEPTH_BITS) - 1;

  static final Codec CODEC =
      new Codec() {
        @Override
        public int step() {
          return STEP;
        }

        @Override
        public int prefixBytes() {
          return MAX_DEPTH;
        }

        @Override
        public void write(ByteSink sink, int count, IntFunction<byte[]> prefixes) {
          sink.writeLong(count);
          long[] nodes = new long[Math.max(0, count - 1)];
          split(partings(count, prefixes), 0, count, nodes, 0);
          PackedArray.write(sink, nodes);
        }

        @Override
        public Samples open(ByteSource source, int step) {
          return new PatriciaSamples(source, step);
        }
      };

  private final int step;
  private final int count;
  private final PackedArray nodes;

  private PatriciaSamples(ByteSource source, int step) {
    this.step = step;
    count = source.readInt();
    nodes = new PackedArray(source);
  }

  /** Per sample, the depth at which it parts from the one before, above its byte there. */
  private static int[] partings(int count, IntFunction<byte[]> prefixes) {
    int[] partings = new int[count];
    byte[] previous = {};
    for (int sample = 0; sample < count; sample++) {
      byte[] prefix = prefixes.apply(sample);
      int depth = Arrays.mismatch(previous, prefix);
      partings[sample] = depth < 0 ? MAX_DEPTH << 8 : depth << 8 | (prefix[depth] & 0xFF);
      previous = prefix;
    }
    return partings;
  }

  /** Splits at the shallowest parting, and among equals at the one nearest the middle. */
  private static void split(int[] partings, int from, int to, long[] nodes, int node) {
    if (to - from < 2) {
      return;
    }
    int middle = (from + to) >>> 1;
    int best = middle;
    for (int sample = from + 1; sample < to; sample++) {
      int order = (partings[sample] >>> 8) - (partings[best] >>> 8);
      if (order < 0 || (order == 0 && Math.abs(sample - middle) < Math.abs(best - middle))) {
        best = sample;
      }
    }
    nodes[node] = (long) (best - from) << (DEPTH_BITS + 8) | partings[best];
    split(partings, from, best, nodes, node + 1);
    split(partings, best, to, nodes, node + best - from);
  }

  @Override
  public Bracket bracket(Probe probe) {
    if (count == 0) {
      return new Bracket(0, 0, false);
    }
    Bracket candidates = descend(probe, probe.length());
    int outcome = probe.match(candidates.from() * step);
    int order = probe.order(outcome);
    if (order == 0) {
      return candidates;
    }
    Bracket alike = descend(probe, probe.sharedBytes(outcome) + 1);
    if (!alike.allMatch()) {
      return alike;
    }
    int place = order < 0 ? alike.to() : alike.from();
    return new Bracket(place, place, false);
  }

  /** Follows the probe's first bytes to samples that agree in as many, if the tree can tell. */
  private Bracket descend(Probe probe, int bytes) {
    int from = 0;
    int to = count;
    for (int node = 0; to - from > 1; ) {
      long entry = nodes.get(node);
      int depth = (int) (entry >>> 8) & MAX_DEPTH;
      if (depth >= bytes || depth == MAX_DEPTH) {
        return new Bracket(from, to, depth >= bytes);
      }
      int leftSize = (int) (entry >>> (DEPTH_BITS + 8));
      if (probe.byteAt(depth) >= (entry & 0xFF)) {
        from += leftSize;
        node += leftSize;
      } else {
        to = from + leftSize;
        node++;
      }
    }
    return new Bracket(from, to, true);
  }
}
