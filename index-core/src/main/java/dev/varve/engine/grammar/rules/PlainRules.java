package dev.varve.engine.grammar.rules;

import dev.varve.bits.BitVector;
import dev.varve.bits.ByteSource;
import dev.varve.bits.Bytes;
import dev.varve.bits.PackedArray;

/**
 * The expansions of the rules that occur most, as plain text, so that comparing a long pattern with
 * one need not descend to its bytes. A rule shares the text of a parent.
 */
public final class PlainRules {
  public static final String SECTION = "fast.plain";

  public static final long ABSENT = -1;

  private final BitVector stored;
  private final PackedArray starts;
  private final Bytes bytes;
  private final long textStart;

  public PlainRules(ByteSource source) {
    stored = new BitVector(source);
    starts = new PackedArray(source);
    bytes = source.bytes();
    textStart = source.skip(source.readLong());
  }

  /** Where a rule's text starts, or {@link #ABSENT}. */
  public long start(int rule) {
    return stored.get(rule) ? starts.get((int) stored.rankOne(rule)) : ABSENT;
  }

  /** The eight bytes from a position on, the first on top. */
  public long wordAfter(long position) {
    return Long.reverseBytes(bytes.getLong(textStart + position));
  }

  /** The eight bytes before a position, the last on top. */
  public long wordBefore(long position) {
    return bytes.getLong(textStart + position - Long.BYTES);
  }
}
