package dev.varve.engine.grammar.grid;

import dev.varve.bits.ByteSource;
import dev.varve.bits.PackedArray;
import dev.varve.bits.PackedScan;

/**
 * For each sorted string, the bit at which it parts from the one before. That is a Patricia tree
 * laid flat: one pass over a range finds the only strings there that can start with a probe,
 * without reading any of them.
 *
 * <p>A byte counts as nine bits, a 1 and then its own from the top; a string ends with a 0.
 */
public final class Partings {
  public static final int BITS_PER_BYTE = Byte.SIZE + 1;

  /** Stands for this bit or any later one, and for equal strings. */
  public static final int LAST_BIT = (1 << 12) - 1;

  /** The longest probe that the partings decide. */
  public static final int MAX_BYTES = LAST_BIT / BITS_PER_BYTE;

  public static final int BLOCK_BITS = 5;
  public static final int BLOCK = 1 << BLOCK_BITS;

  private final PackedArray bits;
  private final PackedScan scan;

  /** Per block of strings, its earliest parting, by which a pass skips most blocks. */
  private final PackedArray earliest;

  Partings(ByteSource source) {
    bits = new PackedArray(source);
    scan = new PackedScan(bits);
    earliest = new PackedArray(source);
  }

  /** If any string of a range shares a probe's first {@link #MAX_BYTES}, returns the first. */
  int candidate(Probe probe, int from, int to) {
    int probeBits = bitsOf(probe.length());
    int candidate = from;
    // Strings that part at this bit or later lie in a branch that the probe has turned away from.
    int limit = probeBits;
    for (int i = nextBefore(limit, from + 1, to); i < to; i = nextBefore(limit, i + 1, to)) {
      int bit = bits.getInt(i);
      int place = Byte.SIZE - bit % BITS_PER_BYTE;
      int taken = -((0x100 | probe.byteAt(bit / BITS_PER_BYTE)) >>> place & 1);
      candidate += (i - candidate) & taken;
      limit = bit + ((probeBits - bit) & taken);
    }
    return candidate;
  }

  /** The first string, from {@code from} on, that shares so many first bytes with a given one. */
  int firstAlike(int bytes, int from, int string) {
    int bit = bitsOf(bytes);
    for (int last = string; last > from; last = (last & -BLOCK) - 1) {
      if (earliest.get(last >>> BLOCK_BITS) < bit) {
        int start = Math.max(from + 1, last & -BLOCK);
        int found = scan.lastBelow(bit, start, last + 1);
        if (found >= start) {
          return found;
        }
      }
    }
    return from;
  }

  /** The end of those strings, at most {@code to}. */
  int endOfAlike(int bytes, int string, int to) {
    return nextBefore(bitsOf(bytes), string + 1, to);
  }

  /** The first string of a range that parts before a bit, or the range's end. */
  private int nextBefore(int bit, int from, int to) {
    for (int i = from; i < to; ) {
      int blockEnd = Math.min(to, (i | (BLOCK - 1)) + 1);
      if (earliest.get(i >>> BLOCK_BITS) < bit) {
        int found = scan.firstBelow(bit, i, blockEnd);
        if (found < blockEnd) {
          return found;
        }
      }
      i = blockEnd;
    }
    return to;
  }

  private static int bitsOf(int bytes) {
    return Math.min(bytes, MAX_BYTES) * BITS_PER_BYTE;
  }
}
