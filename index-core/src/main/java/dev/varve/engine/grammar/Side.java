package dev.varve.engine.grammar;

import static dev.varve.grammar.Grammar.FIRST_RULE;

import dev.varve.bits.BitBuffer;
import java.util.concurrent.atomic.AtomicLongArray;

/**
 * Reads rules from one end: forward from the first byte, or backward from the last. Thread-safe.
 *
 * <p>Most comparisons end within a few bytes, so the first seven of each rule that a query touches
 * are kept on the heap as its <em>head</em>: a word with those bytes from the top down, and in the
 * lowest four bits the rule's length, capped at eight.
 */
final class Side {
  static final int HEAD_BYTES = 7;

  private static final int LENGTH_BITS = 4;
  private static final int TAG_BITS = 4;

  /** Past this many rules, up to sixteen share a word of the cache and a tag tells them apart. */
  private static final int UNSHARED_BITS = 20;

  final Rules rules;
  final boolean forward;
  final int step;

  private final Spines spines;
  private final AtomicLongArray heads;
  private final int indexBits;

  Side(Rules rules, Spines spines, boolean forward) {
    this.rules = rules;
    this.spines = spines;
    this.forward = forward;
    step = forward ? 1 : -1;
    indexBits = Math.max(UNSHARED_BITS, BitBuffer.widthOf(rules.symbolCount()) - TAG_BITS);
    heads = new AtomicLongArray(Math.min(rules.symbolCount(), 1 << indexBits));
  }

  /** The length of a head's symbol, or eight if it is longer than its head. */
  static int length(long head) {
    return (int) head & ((1 << LENGTH_BITS) - 1);
  }

  /** The slot where reading a rule starts. */
  int entry(int rule) {
    return forward ? rules.start(rule) : rules.start(rule + 1) - 1;
  }

  /** The slot one step past a rule's body. */
  int exit(int rule) {
    return forward ? rules.start(rule + 1) : rules.start(rule) - 1;
  }

  int narrow(int rule, long bytesNeeded) {
    return spines.narrow(rules, rule, bytesNeeded);
  }

  long head(int symbol) {
    int index = symbol & ((1 << indexBits) - 1);
    int tag = symbol >>> indexBits;
    long head = heads.getOpaque(index);
    if (head != 0 && ((int) head & 0xFF) >>> LENGTH_BITS == tag) {
      return head;
    }
    head = readHead(symbol, HEAD_BYTES) | (long) tag << LENGTH_BITS;
    heads.setOpaque(index, head);
    return head;
  }

  /** Recurses with fewer bytes wanted or down one chain, so never deeply. */
  private long readHead(int symbol, int wanted) {
    if (symbol < FIRST_RULE) {
      return (long) symbol << 56 | 1;
    }
    int length = (int) Math.min(rules.length(symbol), HEAD_BYTES + 1);
    int rule = narrow(symbol, wanted);
    int entry = entry(rule);
    int stride = entry + step == exit(rule) ? 0 : step;
    int count = Math.min(wanted, length);
    long bytes = 0;
    for (int slot = entry, filled = 0; filled < count; slot += stride) {
      int child = rules.symbolAt(slot);
      boolean whole = (filled == 0 && wanted == HEAD_BYTES) || rules.length(child) <= HEAD_BYTES;
      long head = whole ? head(child) : readHead(child, count - filled);
      bytes |= (head & ~0xFFL) >>> (Byte.SIZE * filled);
      filled += length(head);
    }
    return (bytes & (-1L << (Long.SIZE - Byte.SIZE * count))) | length;
  }
}
