package dev.varve.engine.grammar.ranges;

import dev.varve.bits.BitBuffer;
import dev.varve.bits.ByteSource;
import dev.varve.bits.PackedArray;
import java.util.Arrays;

/**
 * Rules out most cuts that have no point, in a read for each half (as the table of Christiansen et
 * al., section 6.5, does). By the hash of a half's first bytes, it has a bound on the length of the
 * grid's strings that start so.
 */
public final class CutFilter {
  public static final String SECTION = "fast.cuts";

  /** A half is looked up by the longer of these that it has. Part of the format. */
  public static final int SHORT_KEY = 16;

  public static final int LONG_KEY = 40;

  private static final int MOST_GRADE = 15;

  private final PackedArray grades;

  public CutFilter(ByteSource source) {
    grades = new PackedArray(source);
  }

  /** The cell for so many bytes of a text, read from an offset in steps of 1 or -1. */
  public static int cellOf(byte[] text, int from, int step, int keyBytes, int cells) {
    long hash = step;
    for (int word = 0; word < keyBytes; word += Long.BYTES) {
      long bytes = 0;
      for (int i = word; i < word + Long.BYTES; i++) {
        bytes = bytes << Byte.SIZE | (text[from + i * step] & 0xFF);
      }
      hash = (Long.rotateLeft(hash, 29) + bytes) * 0x9E3779B97F4A7C15L;
    }
    return (int) (((hash >>> 32) * cells) >>> 32);
  }

  /** From 1 for a string as long as its key, three grades to a doubling. */
  public static int gradeOf(long length, int keyBytes) {
    long sixteenths = Math.min(length, 1 << 16) * 16 / keyBytes;
    return Math.min(MOST_GRADE, BitBuffer.widthOf(sixteenths * sixteenths * sixteenths) - 12);
  }

  /** The cuts that may have a point. Has no branch on what it reads, so the reads overlap. */
  public int[] keep(byte[] pattern, int[] cuts) {
    int[] kept = new int[cuts.length + 1];
    int size = 0;
    for (int cut : cuts) {
      kept[size] = cut;
      size += mayHold(pattern, cut - 1, -1, cut) & mayHold(pattern, cut, 1, pattern.length - cut);
    }
    return Arrays.copyOf(kept, size);
  }

  /** 1 or 0. */
  private int mayHold(byte[] pattern, int from, int step, int length) {
    if (length < SHORT_KEY) {
      return 1;
    }
    int keyBytes = length < LONG_KEY ? SHORT_KEY : LONG_KEY;
    int grade = grades.getInt(cellOf(pattern, from, step, keyBytes, grades.size()));
    return (gradeOf(length, keyBytes) - 1 - grade) >>> 31;
  }
}
