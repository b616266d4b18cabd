package dev.varve.engine.grammar.substrings;

import dev.varve.bits.ByteSource;
import dev.varve.bits.Bytes;

/**
 * The stored rows. From its lowest bit, each has its length, its byte's code, and the offset and
 * the row at which its image starts.
 */
final class RowWords {
  final int size;
  final int lengthBits;

  private final Bytes bytes;
  private final int rowBytes;
  private final long lengthMask;
  private final long codeMask;
  private final int offsetShift;
  private final int targetShift;
  private final long rowMask;
  private final long start;

  RowWords(ByteSource source) {
    bytes = source.bytes();
    size = source.readInt();
    int codeBits = source.readInt();
    lengthBits = source.readInt();
    rowBytes = source.readInt();
    lengthMask = (1L << lengthBits) - 1;
    codeMask = ((1L << codeBits) - 1) << lengthBits;
    offsetShift = lengthBits + codeBits;
    targetShift = offsetShift + lengthBits;
    rowMask = -1L >>> (Long.SIZE - Byte.SIZE * rowBytes);
    start = source.skipBits() / Byte.SIZE;
  }

  long get(int index) {
    return bytes.getLong(start + (long) index * rowBytes);
  }

  long length(long row) {
    return row & lengthMask;
  }

  /** Left in its place, above the length. */
  long code(long row) {
    return row & codeMask;
  }

  long imageOffset(long row) {
    return (row >>> offsetShift) & lengthMask;
  }

  int imageRow(long row) {
    return (int) ((row & rowMask) >>> targetShift);
  }
}
