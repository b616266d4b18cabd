package dev.varve.engine.rlcsa;

import dev.varve.bits.IntList;
import dev.varve.engine.flat.FlatText;
import dev.varve.engine.flat.Symbols;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.util.Arrays;

/**
 * Splits the text into phrases that overlap at triggers (prefix-free parsing, after Boucher et
 * al.). A trigger is a separator, or a window of 8 bytes with a chosen hash.
 *
 * <p>A phrase runs from one trigger through the next. It owns the positions after its first, up to
 * the start of its last trigger, which is its anchor. No phrase's remainder from an owned position
 * is a proper prefix of another's, so remainders and the order of the phrases that follow sort all
 * suffixes.
 */
final class PrefixFreeParse {
  private static final int WINDOW = Long.BYTES;
  private static final int TRIGGER_BITS = 6;
  private static final long MULTIPLIER = 0x9E3779B97F4A7C15L;
  private static final int OPENS_DOCUMENT = 1;
  private static final int CLOSES_DOCUMENT = 2;
  private static final VarHandle WORDS =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);

  /** For each phrase of the text in turn: which distinct phrase it is, its anchor, its document. */
  final IntList phrases = new IntList();

  final IntList anchors = new IntList();
  final IntList documents = new IntList();

  private final byte[] bytes;

  /** For each distinct phrase: the range of its bytes, its separators and its hash. */
  private final IntList starts = new IntList();

  private final IntList ends = new IntList();
  private final IntList separators = new IntList();
  private final IntList hashes = new IntList();

  /** Open addressing. An entry is a distinct phrase plus one. */
  private int[] table = new int[16];

  PrefixFreeParse(FlatText text) {
    bytes = text.bytes();
    for (int document = 0; document < text.documentCount(); document++) {
      int start = text.start(document);
      int end = text.end(document);
      int opening = OPENS_DOCUMENT;
      for (int at = nextTrigger(start, end); at < end; at = nextTrigger(at + 1, end)) {
        add(intern(start, at + WINDOW, opening), at, document);
        start = at;
        opening = 0;
      }
      add(intern(start, end, opening | CLOSES_DOCUMENT), end, document);
    }
  }

  int distinctCount() {
    return starts.size();
  }

  /** A distinct phrase's length in symbols. */
  int length(int phrase) {
    return ends.get(phrase) - starts.get(phrase) + Integer.bitCount(separators.get(phrase));
  }

  /** The offset of a distinct phrase's anchor. */
  int anchorOffset(int phrase) {
    return length(phrase) - ((separators.get(phrase) & CLOSES_DOCUMENT) != 0 ? 1 : WINDOW);
  }

  int symbol(int phrase, int offset) {
    int position = starts.get(phrase) + offset - (separators.get(phrase) & OPENS_DOCUMENT);
    return position < starts.get(phrase) || position == ends.get(phrase)
        ? Symbols.SEPARATOR
        : Symbols.of(bytes[position]);
  }

  private int nextTrigger(int from, int end) {
    for (int at = from; at <= end - WINDOW; at++) {
      long window = (long) WORDS.get(bytes, at);
      if ((window * MULTIPLIER) >>> (Long.SIZE - TRIGGER_BITS) == 0 && !isPeriodic(window)) {
        return at;
      }
    }
    return end;
  }

  /** A window that repeats every 4 bytes or fewer would split a long run into countless phrases. */
  private static boolean isPeriodic(long window) {
    return (window ^ (window >>> 24)) << 24 == 0 || (window ^ (window >>> 32)) << 32 == 0;
  }

  private void add(int phrase, int anchor, int document) {
    phrases.add(phrase);
    anchors.add(anchor);
    documents.add(document);
  }

  private int intern(int start, int end, int separatorFlags) {
    int hash = hash(start, end);
    int slot = hash & (table.length - 1);
    for (; table[slot] != 0; slot = (slot + 1) & (table.length - 1)) {
      int known = table[slot] - 1;
      if (hashes.get(known) == hash
          && separators.get(known) == separatorFlags
          && Arrays.equals(bytes, start, end, bytes, starts.get(known), ends.get(known))) {
        return known;
      }
    }
    starts.add(start);
    ends.add(end);
    separators.add(separatorFlags);
    hashes.add(hash);
    table[slot] = distinctCount();
    if (distinctCount() > table.length / 2) {
      growTable();
    }
    return distinctCount() - 1;
  }

  private int hash(int start, int end) {
    long hash = (long) end - start;
    int at = start;
    for (; at <= end - Long.BYTES; at += Long.BYTES) {
      hash = (Long.rotateLeft(hash, 29) + (long) WORDS.get(bytes, at)) * MULTIPLIER;
    }
    for (; at < end; at++) {
      hash = (Long.rotateLeft(hash, 29) + bytes[at]) * MULTIPLIER;
    }
    return (int) (((hash ^ (hash >>> 32)) * MULTIPLIER) >>> 32);
  }

  private void growTable() {
    table = new int[2 * table.length];
    for (int phrase = 0; phrase < distinctCount(); phrase++) {
      int slot = hashes.get(phrase) & (table.length - 1);
      while (table[slot] != 0) {
        slot = (slot + 1) & (table.length - 1);
      }
      table[slot] = phrase + 1;
    }
  }
}
