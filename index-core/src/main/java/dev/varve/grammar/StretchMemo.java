package dev.varve.grammar;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/**
 * Cuts text into stretches where its content says, and remembers the parsed ones within a budget.
 * Neither the cuts nor what is remembered can change the grammar, only the time it takes.
 */
final class StretchMemo {
  static final int MAX_STRETCH = 4096;

  private static final int MIN_STRETCH = 128;
  private static final int CUT_BITS = 8;
  private static final int BUDGET_PER_SLOT = 256;
  private static final long[] GEAR = new SplittableRandom(1).longs(256).toArray();
  private static final VarHandle WORDS =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);

  private final StretchParser parser;
  private final long budget;
  private final @Nullable Stretch[] table;
  private final int[] hashes;
  private long used;
  private int entries;
  private @Nullable Stretch last;

  StretchMemo(Grammar grammar, long budget) {
    this.parser = new StretchParser(grammar, MAX_STRETCH);
    this.budget = budget;
    int slots = Integer.highestOneBit((int) Math.min(1 << 24, budget / BUDGET_PER_SLOT + 4));
    table = new @Nullable Stretch[slots];
    hashes = new int[slots];
  }

  /** Returns a stretch that the range starts with. */
  Stretch next(byte[] bytes, int from, int to) {
    Stretch stretch = last == null ? null : last.successor;
    if (stretch == null
        || !stretch.equalsRange(bytes, from, Math.min(to, from + stretch.text.length))) {
      stretch = lookUp(bytes, from, cut(bytes, from, Math.min(to, from + MAX_STRETCH)));
      if (last != null) {
        last.successor = stretch;
      }
    }
    last = stretch;
    return stretch;
  }

  /** A gear hash, whose top bits depend on the last 64 bytes alone. */
  private static int cut(byte[] bytes, int from, int to) {
    long hash = 0;
    for (int i = from + MIN_STRETCH - Long.SIZE; i < to; i++) {
      hash = (hash << 1) + GEAR[bytes[i] & 0xFF];
      if (hash >>> (Long.SIZE - CUT_BITS) == 0 && i >= from + MIN_STRETCH) {
        return i + 1;
      }
    }
    return to;
  }

  private Stretch lookUp(byte[] bytes, int from, int to) {
    if (used > budget || entries >= table.length / 2) {
      Arrays.fill(table, null);
      last = null;
      used = 0;
      entries = 0;
    }
    int hash = hash(bytes, from, to);
    int slot = hash & (table.length - 1);
    for (Stretch known = table[slot]; known != null; known = table[slot]) {
      if (hashes[slot] == hash && known.equalsRange(bytes, from, to)) {
        return known;
      }
      slot = (slot + 1) & (table.length - 1);
    }
    Stretch parsed = parser.parse(bytes, from, to);
    table[slot] = parsed;
    hashes[slot] = hash;
    used += parsed.heapBytes();
    entries++;
    return parsed;
  }

  private static int hash(byte[] bytes, int from, int to) {
    long state = (long) to - from;
    int i = from;
    for (; i + Long.BYTES <= to; i += Long.BYTES) {
      state = Fingerprints.extend(state, (long) WORDS.get(bytes, i));
    }
    for (; i < to; i++) {
      state = Fingerprints.extend(state, bytes[i]);
    }
    return (int) Fingerprints.DEFAULT.ofBlock(state);
  }
}
