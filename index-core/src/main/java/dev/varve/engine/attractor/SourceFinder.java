package dev.varve.engine.attractor;

import dev.varve.bits.BitBuffer;
import java.util.Arrays;

/**
 * Finds, for blocks of one length, occurrences that cover a position of the attractor, by sliding a
 * fingerprint over the text around those positions (Navarro and Prezza, section 4.1).
 */
final class SourceFinder {
  private static final int UNKNOWN = -1;

  /** A filter with this many times the table's slots keeps most windows out of the table. */
  private static final int FILTER_BITS_PER_SLOT = 8;

  private final byte[] text;
  private final int length;
  private final int[] starts;
  private final int[] sources;

  /** Open addressing over distinct blocks. An entry is a fingerprint above a block plus one. */
  private final long[] table;

  private final long[] filter;
  private int missing;

  private SourceFinder(byte[] text, int length, int[] starts) {
    this.text = text;
    this.length = length;
    this.starts = starts;
    sources = new int[starts.length];
    Arrays.fill(sources, UNKNOWN);
    table = new long[Math.max(Long.SIZE, 1 << BitBuffer.widthOf(starts.length * 3L / 2))];
    filter = new long[table.length / Long.SIZE * FILTER_BITS_PER_SLOT];
  }

  /**
   * Returns where each block's source starts.
   *
   * @throws IllegalArgumentException if a block has none, which proves the set no attractor
   */
  static int[] sources(byte[] text, int[] attractor, int length, int[] starts) {
    SourceFinder finder = new SourceFinder(text, length, starts);
    int[] firstEqual = new int[starts.length];
    Arrays.setAll(firstEqual, finder::intern);
    finder.scan(attractor);
    for (int block = 0; block < starts.length; block++) {
      finder.sources[block] = finder.sources[firstEqual[block]];
      if (finder.sources[block] == UNKNOWN) {
        throw new IllegalArgumentException(
            "the positions are not an attractor: no occurrence of the bytes from "
                + starts[block]
                + " to "
                + (starts[block] + length)
                + " covers one of them");
      }
    }
    return finder.sources;
  }

  private int intern(int block) {
    int fingerprint = KarpRabin.of(text, starts[block], starts[block] + length);
    int slot = fingerprint & (table.length - 1);
    for (; table[slot] != 0; slot = (slot + 1) & (table.length - 1)) {
      int known = (int) table[slot] - 1;
      if (table[slot] >>> 32 == fingerprint && occursAt(known, starts[block])) {
        return known;
      }
    }
    table[slot] = (long) fingerprint << 32 | (block + 1);
    filter[(fingerprint >>> 6) & (filter.length - 1)] |= 1L << fingerprint;
    missing++;
    return block;
  }

  private void scan(int[] attractor) {
    int power = KarpRabin.power(length);
    int window = -1;
    int fingerprint = 0;
    for (int i = 0; i < attractor.length && missing > 0; i++) {
      int first = Math.max(0, attractor[i] - length + 1);
      if (window < 0 || first > window + 1) {
        window = first;
        fingerprint = KarpRabin.of(text, window, window + length);
        offer(window, fingerprint);
      }
      for (int last = Math.min(attractor[i], text.length - length); window < last; ) {
        fingerprint = KarpRabin.roll(fingerprint, power, text[window], text[window + length]);
        offer(++window, fingerprint);
      }
    }
  }

  private void offer(int window, int fingerprint) {
    if ((filter[(fingerprint >>> 6) & (filter.length - 1)] & (1L << fingerprint)) == 0) {
      return;
    }
    int mask = table.length - 1;
    for (int slot = fingerprint & mask; table[slot] != 0; slot = (slot + 1) & mask) {
      int block = (int) table[slot] - 1;
      if (table[slot] >>> 32 == fingerprint && occursAt(block, window)) {
        sources[block] = window;
        // No fingerprint is negative, so the entry holds its slot but never matches again.
        table[slot] = -1;
        missing--;
        return;
      }
    }
  }

  private boolean occursAt(int block, int position) {
    return Arrays.equals(
        text, starts[block], starts[block] + length, text, position, position + length);
  }
}
