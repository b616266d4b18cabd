package dev.varve.engine.grammar;

import dev.varve.bits.BitBuffer;
import dev.varve.bits.BitVector;
import dev.varve.bits.ByteSink;
import dev.varve.bits.ByteSource;
import dev.varve.bits.Bytes;
import dev.varve.bits.GapCode;
import dev.varve.bits.LongList;
import dev.varve.bits.MonotoneArray;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/**
 * For some symbols, the documents that hold them, as the gaps between the ends of ranges. Versions
 * of a series are numbered in a row, so a piece of text that lives through many is one range.
 */
final class DocumentRanges {
  private final Bytes bytes;
  private final BitVector stored;
  private final MonotoneArray starts;
  private final long base;

  DocumentRanges(ByteSource source) {
    bytes = source.bytes();
    stored = new BitVector(source);
    starts = new MonotoneArray(source);
    base = source.skipBits();
  }

  /** Takes per symbol its ranges as increasing bounds, from and to by turns, or null for none. */
  static void write(ByteSink sink, int[] @Nullable [] bounds) {
    BitBuffer bits = new BitBuffer();
    LongList starts = new LongList();
    starts.add(0);
    for (int[] list : bounds) {
      if (list != null) {
        for (int i = 0; i < list.length; i++) {
          GapCode.write(bits, list[i] - (i == 0 ? -1 : list[i - 1]));
        }
        starts.add(bits.size());
      }
    }
    BitVector.write(sink, bounds.length, symbol -> bounds[(int) symbol] != null);
    MonotoneArray.write(sink, starts.size(), starts::get);
    bits.writeTo(sink);
  }

  /** Adds a symbol's documents to a set and returns true, if they are stored. */
  boolean addTo(BitSet documents, int symbol) {
    if (!stored.get(symbol)) {
      return false;
    }
    int list = (int) stored.rankOne(symbol);
    long end = base + starts.get(list + 1);
    int to = -1;
    for (long position = base + starts.get(list); position < end; ) {
      long word = bytes.getBits(position);
      int from = to + GapCode.value(word);
      position += GapCode.length(word);
      word = bytes.getBits(position);
      to = from + GapCode.value(word);
      position += GapCode.length(word);
      documents.set(from, to);
    }
    return true;
  }
}
