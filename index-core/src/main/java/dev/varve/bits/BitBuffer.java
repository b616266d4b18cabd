package dev.varve.bits;

import java.util.Arrays;

/** A growing string of bits, lowest first, that {@link Bytes#getBits} reads back. */
public final class BitBuffer {
  private long[] words = new long[4];
  private long size;

  /** Returns the number of bits needed to write a value; 0 for 0. */
  public static int widthOf(long value) {
    return Long.SIZE - Long.numberOfLeadingZeros(value);
  }

  public long size() {
    return size;
  }

  /** Appends a value in {@code width} bits, from 0 to 64. */
  public void append(long value, int width) {
    if (widthOf(value) > width) {
      throw new IllegalArgumentException(value + " does not fit in " + width + " bits");
    }
    int word = Math.toIntExact(size >>> 6);
    int shift = (int) (size & 63);
    if (word + 2 > words.length) {
      words = Arrays.copyOf(words, words.length + (words.length >> 1));
    }
    words[word] |= value << shift;
    if (shift + width > Long.SIZE) {
      words[word + 1] = value >>> (Long.SIZE - shift);
    }
    size += width;
  }

  /** Writes a word count and the words, with a spare one so that any bit can start a word read. */
  public void writeTo(ByteSink sink) {
    int count = (int) ((size + 63) >>> 6);
    sink.writeLong(count + 1L);
    for (int i = 0; i < count; i++) {
      sink.writeLong(words[i]);
    }
    sink.writeLong(0);
  }
}
