package dev.varve.engine.attractor;

import dev.varve.bits.ByteSink;
import dev.varve.bits.ByteSource;
import dev.varve.bits.IntList;
import dev.varve.bits.LongList;
import dev.varve.bits.PackedArray;
import dev.varve.bits.PredecessorArray;
import dev.varve.bits.RangeMinimum;
import dev.varve.engine.flat.PositionMatches.Positions;
import java.util.Arrays;
import java.util.List;

/**
 * Finds secondary occurrences: one that lies inside a source is repeated in the unmarked block that
 * points there (Navarro and Prezza, section 3.2).
 *
 * <p>{@code attractor.sources} has the sources in the order of their starts: the top level's block
 * length, a {@link PredecessorArray} of the starts, a {@link PackedArray} of the {@link Block}s
 * that point to them, and a {@link RangeMinimum} over 2^31 - 1 minus their ends.
 */
final class Sources {
  static final String SECTION = "attractor.sources";

  private final int longest;
  private final PredecessorArray starts;
  private final PackedArray targets;
  private final RangeMinimum furthest;

  Sources(ByteSource source) {
    longest = source.readInt();
    starts = new PredecessorArray(source);
    targets = new PackedArray(source);
    furthest = new RangeMinimum(source);
  }

  static void write(ByteSink sink, List<Level> levels) {
    LongList targets = new LongList();
    LongList startsAboveIndex = new LongList();
    for (Level level : levels) {
      for (int block = 0; block < level.starts().length; block++) {
        if (!level.isMarked(block)) {
          startsAboveIndex.add((long) level.sources()[block] << 32 | targets.size());
          targets.add(Block.of(level.starts()[block], level.height()));
        }
      }
    }
    long[] sorted = startsAboveIndex.toArray();
    Arrays.sort(sorted);
    long[] sortedTargets = Arrays.stream(sorted).map(entry -> targets.get((int) entry)).toArray();
    sink.writeLong(1L << levels.get(0).height());
    PredecessorArray.write(sink, sorted.length, i -> sorted[i] >>> 32);
    PackedArray.write(sink, sortedTargets);
    RangeMinimum.write(
        sink,
        sorted.length,
        i -> Integer.MAX_VALUE - (sorted[i] >>> 32) - Block.length(sortedTargets[i]));
  }

  int topBlockLength() {
    return longest;
  }

  /** Returns the primary occurrences of a string of some length and all their copies, lazily. */
  Positions withCopies(Positions primaries, int length) {
    return new Copies(primaries, length);
  }

  private final class Copies implements Positions {
    private final Positions primaries;
    private final int length;

    /** Triples of an occurrence and a range of sources that may still hold it. */
    private final IntList pending = new IntList();

    Copies(Positions primaries, int length) {
      this.primaries = primaries;
      this.length = length;
    }

    @Override
    public int next() {
      int found = nextCopy();
      if (found < 0) {
        found = primaries.next();
      }
      if (found >= 0 && length <= longest) {
        int tooEarly = found + length - longest - 1;
        push(
            found,
            tooEarly < 0 ? 0 : starts.floorIndex(tooEarly) + 1,
            starts.floorIndex(found) + 1);
      }
      return found;
    }

    private int nextCopy() {
      while (!pending.isEmpty()) {
        int to = pending.removeLast();
        int from = pending.removeLast();
        int occurrence = pending.removeLast();
        int source = furthest.leftmostMinimum(from, to);
        long target = targets.get(source);
        int offset = occurrence - starts.getInt(source);
        if (offset + length <= Block.length(target)) {
          push(occurrence, from, source);
          push(occurrence, source + 1, to);
          return Block.position(target) + offset;
        }
      }
      return -1;
    }

    private void push(int occurrence, int from, int to) {
      if (from < to) {
        pending.add(occurrence);
        pending.add(from);
        pending.add(to);
      }
    }
  }
}
