package dev.varve.engine.grammar.listing;

import dev.varve.bits.LongList;
import java.util.BitSet;

/**
 * For lists laid end to end, each element points back to the last one with the same document (the
 * paper's array E). This finds where those pointers decrease, a range of documents at a time, so
 * the work follows the ranges and not the lists' length.
 */
final class RunHeads {
  /** Where each run of non-decreasing pointers starts, from 0. */
  final LongList positions = new LongList();

  /** The pointer there: a position from 1, or 0 for none. */
  final LongList pointers = new LongList();

  /** Documents come in pieces within which the last positions are consecutive, or all none. */
  private final BitSet pieceStarts = new BitSet();

  private final long[] lastPositionAtStart;
  private long size;
  private long lastPointer = Long.MAX_VALUE;

  RunHeads(int documents) {
    lastPositionAtStart = new long[documents + 1];
    pieceStarts.set(0);
    pieceStarts.set(documents);
  }

  long size() {
    return size;
  }

  void append(int from, int to) {
    splitAt(from);
    splitAt(to);
    long start = size;
    for (int piece = from; piece < to; ) {
      int end = pieceStarts.nextSetBit(piece + 1);
      long pointer = lastPositionAtStart[piece];
      if (pointer < lastPointer) {
        positions.add(size);
        pointers.add(pointer);
      }
      lastPointer = lastPosition(piece, end - 1);
      size += end - piece;
      piece = end;
    }
    pieceStarts.clear(from + 1, to);
    lastPositionAtStart[from] = start + 1;
  }

  private void splitAt(int document) {
    lastPositionAtStart[document] = lastPosition(pieceStarts.previousSetBit(document), document);
    pieceStarts.set(document);
  }

  private long lastPosition(int piece, int document) {
    return lastPositionAtStart[piece] == 0 ? 0 : lastPositionAtStart[piece] + document - piece;
  }
}
