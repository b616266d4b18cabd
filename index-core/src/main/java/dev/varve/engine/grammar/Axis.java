package dev.varve.engine.grammar;

import dev.varve.bits.ByteSink;
import dev.varve.bits.ByteSource;

/** Searches the sorted strings of one axis of the grid: first its samples, then the grammar. */
final class Axis {
  /** The strings from one index up to another. */
  record Range(int from, int to) {
    boolean isEmpty() {
      return from >= to;
    }
  }

  private final Samples samples;
  private final int step;
  private final int size;

  Axis(ByteSource source, Samples.Codec codec, int size) {
    this.samples = codec.open(source);
    this.step = codec.step();
    this.size = size;
  }

  static void write(ByteSink sink, Samples.Codec codec, FlatStrings strings, int[] items) {
    codec.write(
        sink,
        (items.length + codec.step() - 1) / codec.step(),
        sample -> strings.prefix(items[sample * codec.step()], codec.prefixBytes()));
  }

  /** Finds the strings that start with a probe. */
  Range find(Probe probe) {
    Samples.Bracket bracket = samples.bracket(probe);
    int low = Math.max(0, (bracket.from() - 1) * step + 1);
    int high = (int) Math.min(size, (long) bracket.to() * step);
    if (bracket.allMatch() && bracket.from() < bracket.to()) {
      return new Range(
          firstAtLeast(probe, low, bracket.from() * step, 0),
          firstAtLeast(probe, (bracket.to() - 1) * step + 1, high, 1));
    }
    while (low < high) {
      int middle = (low + high) >>> 1;
      int order = probe.order(probe.match(middle));
      if (order < 0) {
        low = middle + 1;
      } else if (order > 0) {
        high = middle;
      } else {
        return new Range(
            firstAtLeast(probe, low, middle, 0), firstAtLeast(probe, middle + 1, high, 1));
      }
    }
    return new Range(low, low);
  }

  private static int firstAtLeast(Probe probe, int from, int to, int order) {
    int low = from;
    int high = to;
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (probe.order(probe.match(middle)) < order) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }
}
