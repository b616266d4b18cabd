package dev.varve.engine.grammar.grid;

import dev.varve.bits.ByteSource;
import dev.varve.engine.grammar.rules.Layout;

/**
 * Searches the sorted strings of one axis of the grid: first its samples, then by halves against
 * the grammar while the range is long, and then its {@link Partings}. Where few strings have those,
 * they come before the halving.
 */
final class Axis {
  /** The strings from one index up to another. If not sure, they may yet fail to match. */
  record Range(int from, int to, boolean sure) {
    static final Range EMPTY = new Range(0, 0);

    Range(int from, int to) {
      this(from, to, true);
    }

    boolean isEmpty() {
      return from >= to;
    }
  }

  private final Samples samples;
  private final Partings partings;
  private final int partingStep;
  private final int scanned;
  private final int step;
  private final int size;

  Axis(ByteSource source, Samples.Codec codec, Layout layout, int size) {
    this.step = codec.step() * layout.sampleSpacing();
    this.samples = codec.open(source, step);
    this.partings = new Partings(source);
    this.partingStep = layout.partingStep();
    this.scanned = layout.scannedPartings();
    this.size = size;
  }

  /** Finds the strings that start with a probe. */
  Range find(Probe probe) {
    return confirm(probe, narrow(probe));
  }

  /** The first part of {@link #find}, which most often reads no string. */
  Range narrow(Probe probe) {
    Samples.Bracket bracket = samples.bracket(probe);
    int low = Math.max(0, (bracket.from() - 1) * step + 1);
    int high = (int) Math.min(size, (long) bracket.to() * step);
    if (partingStep > 1) {
      return searchThinned(probe, low, high);
    }
    if (bracket.allMatch() && bracket.from() < bracket.to()) {
      return new Range(
          firstMatch(probe, low, bracket.from() * step),
          endOfMatches(probe, (bracket.to() - 1) * step, high));
    }
    return search(probe, low, high, scanned);
  }

  Range confirm(Probe probe, Range range) {
    if (range.sure) {
      return range;
    }
    if (probe.length() > Partings.MAX_BYTES) {
      return search(probe, range.from, range.to, 0);
    }
    return probe.order(probe.match(range.from)) == 0
        ? new Range(range.from, range.to)
        : Range.EMPTY;
  }

  /**
   * Places a probe among the strings that have partings, and then halves the gaps between them.
   * Each comparison also decides all those strings that part from its own earlier or later.
   */
  private Range searchThinned(Probe probe, int from, int to) {
    int low = (from + partingStep - 1) / partingStep;
    int high = (to + partingStep - 1) / partingStep;
    while (low < high) {
      int tried = high - low > scanned ? (low + high) >>> 1 : partings.candidate(probe, low, high);
      int outcome = probe.match(tried * partingStep);
      int shared = probe.sharedBytes(outcome);
      int order = probe.order(outcome);
      low = partings.firstAlike(shared, low, tried);
      high = partings.endOfAlike(shared, tried, high);
      if (shared >= Partings.MAX_BYTES) {
        break;
      } else if (order < 0) {
        low = partings.endOfAlike(shared + 1, tried, high);
      } else if (order > 0) {
        high = partings.firstAlike(shared + 1, low, tried);
      } else {
        return new Range(
            firstMatch(probe, gapStart(low, from), low * partingStep),
            endOfMatches(probe, (high - 1) * partingStep, gapEnd(high, to)));
      }
    }
    return search(probe, gapStart(low, from), gapEnd(high, to), 0);
  }

  /** Where the strings without partings start that come before one with, at least {@code from}. */
  private int gapStart(int parting, int from) {
    return Math.max(from, (parting - 1) * partingStep + 1);
  }

  private int gapEnd(int parting, int to) {
    return (int) Math.min(to, (long) parting * partingStep);
  }

  /** Halves a range until a string matches, or until it is short enough to scan. */
  private Range search(Probe probe, int from, int to, int shortEnough) {
    int low = from;
    int high = to;
    while (high - low > shortEnough) {
      int middle = (low + high) >>> 1;
      int order = probe.order(probe.match(middle));
      if (order < 0) {
        low = middle + 1;
      } else if (order > 0) {
        high = middle;
      } else {
        return new Range(firstMatch(probe, low, middle), endOfMatches(probe, middle, high));
      }
    }
    if (low >= high) {
      return Range.EMPTY;
    }
    int first = partings.candidate(probe, low, high);
    return new Range(first, partings.endOfAlike(probe.length(), first, high), false);
  }

  private int firstMatch(Probe probe, int from, int match) {
    int low = from;
    int high = match;
    while (high - low > scannable(probe)) {
      int middle = (low + high) >>> 1;
      if (probe.order(probe.match(middle)) < 0) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return partingStep > 1 ? high : partings.firstAlike(probe.length(), low, high);
  }

  private int endOfMatches(Probe probe, int match, int to) {
    int low = match;
    int high = to;
    while (high - low - 1 > scannable(probe)) {
      int middle = (low + high) >>> 1;
      if (probe.order(probe.match(middle)) > 0) {
        high = middle;
      } else {
        low = middle;
      }
    }
    return partingStep > 1 ? high : partings.endOfAlike(probe.length(), low, high);
  }

  private int scannable(Probe probe) {
    return partingStep == 1 && probe.length() <= Partings.MAX_BYTES ? 2 * scanned : 0;
  }
}
