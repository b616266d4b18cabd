package dev.varve.filter;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;

/**
 * The part of a shard's column that lies in one segment, as tasks pass it on: a word that describes
 * the column, then its bits of each block in turn, padded to a whole word.
 */
final class Slice {
  private static final VarHandle WORDS =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);

  private final Column column;
  private final byte[] bytes;

  /** Starts with no bit set. */
  Slice(Column column, int blocks) {
    this.column = column;
    this.bytes = new byte[byteCount(column, blocks)];
    WORDS.set(bytes, 0, (long) column.encode());
  }

  Slice(byte[] bytes, int blocks) {
    this.column = columnOf(bytes);
    this.bytes = bytes;
    if (bytes.length != byteCount(column, blocks)) {
      throw new IllegalArgumentException("a slice was made for a filter of another shape");
    }
  }

  static Column columnOf(byte[] slice) {
    return Column.decode((int) (long) WORDS.get(slice, 0));
  }

  private static int byteCount(Column column, int blocks) {
    return Math.toIntExact(Long.BYTES + paddedBytes((long) column.width() * blocks));
  }

  /** The bytes of the whole words that hold so many bits. */
  static long paddedBytes(long bits) {
    return (bits + Long.SIZE - 1) / Long.SIZE * Long.BYTES;
  }

  Column column() {
    return column;
  }

  byte[] bytes() {
    return bytes;
  }

  /** Here and below, blocks count from the segment's first. */
  void set(int block, int bit) {
    long at = start(block) + bit;
    bytes[(int) (at >>> 3)] |= (byte) (1 << (at & 7));
  }

  void copyTo(int block, byte[] row, long firstBit) {
    copy(bytes, start(block), row, firstBit);
  }

  void copyFrom(int block, byte[] row, long firstBit) {
    copy(row, firstBit, bytes, start(block));
  }

  private long start(int block) {
    return Long.SIZE + (long) block * column.width();
  }

  /** Copies the column's width of bits to a place that has none set. */
  private void copy(byte[] source, long from, byte[] target, long to) {
    for (int done = 0; done < column.width(); ) {
      int sourceBit = (int) ((from + done) % Long.SIZE);
      int targetBit = (int) ((to + done) % Long.SIZE);
      int count = Math.min(column.width() - done, Long.SIZE - Math.max(sourceBit, targetBit));
      long bits = (long) WORDS.get(source, wordAt(from + done)) >>> sourceBit;
      long kept = bits & (-1L >>> (Long.SIZE - count));
      int word = wordAt(to + done);
      WORDS.set(target, word, (long) WORDS.get(target, word) | kept << targetBit);
      done += count;
    }
  }

  private static int wordAt(long bit) {
    return (int) (bit / Long.SIZE) * Long.BYTES;
  }
}
