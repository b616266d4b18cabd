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
  private static final int OBJECT_BYTES = 72;
  private static final long[] GEAR = new SplittableRandom(1).longs(256).toArray();
  private static final VarHandle WORDS =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);

  private final StretchParser parser;
  private final Linker linker;
  private final long budget;
  private final @Nullable Stretch[] table;
  private final int[] hashes;
  private long used;
  private int entries;

  StretchMemo(Grammar grammar, long budget) {
    this.parser = new StretchParser(grammar, MAX_STRETCH);
    this.linker = new Linker(grammar);
    this.budget = budget;
    int slots = Integer.highestOneBit((int) Math.min(1 << 24, budget / BUDGET_PER_SLOT + 4));
    table = new @Nullable Stretch[slots];
    hashes = new int[slots];
  }

  /** Returns a stretch that the range starts with; most often the one that came next last time. */
  Stretch next(@Nullable Stretch last, byte[] bytes, int from, int to) {
    Stretch likely = last == null || last.out == null ? null : last.out.to;
    return likely != null
            && likely.equalsRange(bytes, from, Math.min(to, from + likely.text.length))
        ? likely
        : lookUp(bytes, from, cut(bytes, from, Math.min(to, from + MAX_STRETCH)));
  }

  /** The steps from the end of one stretch's core to the end of the next one's. */
  long[] stepsBetween(Stretch from, Stretch to) {
    Stretch.Link link = from.out;
    if (link == null || link.to != to) {
      link = to.in;
      if (link == null || link.from != from) {
        link = linker.link(from, to);
        used += OBJECT_BYTES + (long) Long.BYTES * link.steps.length;
        to.in = link;
      }
      from.out = link;
    }
    return link.steps;
  }

  boolean isFull() {
    return used > budget || entries >= table.length / 2;
  }

  void forget() {
    Arrays.fill(table, null);
    used = 0;
    entries = 0;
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
    used += OBJECT_BYTES + parsed.text.length + (long) Long.BYTES * parsed.steps.length;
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
    return (int) Fingerprints.mix(state);
  }
}
