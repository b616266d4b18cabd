package dev.varve.engine.fm;

import dev.varve.bits.Bytes;

/**
 * Strings of two-bit digits with rank, in 2.25 bits a digit. A rank reads 40 adjacent bytes.
 *
 * <p>A <em>line</em> is nine words for 256 digits. Each 64 digits are a word of low bits and a word
 * of high bits. The middle word has, in 16 bits for each digit, how often it occurs in the string
 * before the middle of the line. Ranks are thus known modulo 2^16, which is enough for the
 * difference of two that are under 2^16 apart.
 */
final class Digits {
  static final int LINE_WORDS = 9;

  private static final int LINE_BITS = 8;
  private static final long COUNTS = 4L * Long.BYTES;
  private static final long SECOND_HALF = 5L * Long.BYTES;

  private final Bytes bytes;

  Digits(Bytes bytes) {
    this.bytes = bytes;
  }

  /** The lines of a string, with room to ask for the rank at its end. */
  static int lineCount(int digits) {
    return (digits >>> LINE_BITS) + 1;
  }

  /** Fills a place that is still 0, in the lines of one string. */
  static void put(long[] lines, int index, int digit) {
    int quarter = index >>> 6 & 3;
    int word = (index >>> LINE_BITS) * LINE_WORDS + 2 * quarter + (quarter >>> 1);
    lines[word] |= (long) (digit & 1) << index;
    lines[word + 1] |= (long) (digit >>> 1) << index;
  }

  /** Completes a string once all its digits are put. */
  static void addCounts(long[] lines) {
    int[] counts = new int[4];
    for (int line = 0; line < lines.length; line += LINE_WORDS) {
      countHalf(lines, line, counts);
      for (int digit = 0; digit < 4; digit++) {
        lines[line + 4] |= (counts[digit] & 0xFFFFL) << (Short.SIZE * digit);
      }
      countHalf(lines, line + 5, counts);
    }
  }

  private static void countHalf(long[] lines, int word, int[] counts) {
    for (int digit = 0; digit < 4; digit++) {
      counts[digit] +=
          Long.bitCount(equalTo(digit, lines[word], lines[word + 1]))
              + Long.bitCount(equalTo(digit, lines[word + 2], lines[word + 3]));
    }
  }

  private static long equalTo(int digit, long lows, long highs) {
    return (lows ^ ((digit & 1) - 1)) & (highs ^ ((digit >>> 1) - 1));
  }

  /** The address of the line that holds an index of a string. */
  static long line(int firstLine, int index) {
    return (long) (firstLine + (index >>> LINE_BITS)) * (LINE_WORDS * Long.BYTES);
  }

  /** Reads both ends of what {@link #rank} will need, so that it is in the cache by then. */
  long touch(long line, int index) {
    long first = line + (index >>> 7 & 1) * COUNTS;
    return bytes.getLong(first) + bytes.getLong(first + COUNTS);
  }

  int get(long line, int index) {
    long word = line + (index >>> 7 & 1) * SECOND_HALF + (index >>> 6 & 1) * 2L * Long.BYTES;
    return (int) (bytes.getLong(word) >>> index & 1)
        | (int) (bytes.getLong(word + Long.BYTES) >>> index & 1) << 1;
  }

  /** How often a digit occurs before an index. Only the low 16 bits count. */
  int rank(long line, int index, int digit) {
    long words = line + (index >>> 7 & 1) * SECOND_HALF;
    long first = equalTo(digit, bytes.getLong(words), bytes.getLong(words + 8));
    long second = equalTo(digit, bytes.getLong(words + 16), bytes.getLong(words + 24));
    return rank(bytes.getLong(line + COUNTS), first, second, index, digit);
  }

  /** The digit at an index in the low two bits, and its {@link #rank} above them. */
  int getWithRank(long line, int index) {
    long words = line + (index >>> 7 & 1) * SECOND_HALF;
    long lows = bytes.getLong(words);
    long highs = bytes.getLong(words + 8);
    long nextLows = bytes.getLong(words + 16);
    long nextHighs = bytes.getLong(words + 24);
    long inSecond = -(index >>> 6 & 1);
    int low = (int) ((lows ^ ((lows ^ nextLows) & inSecond)) >>> index) & 1;
    int high = (int) ((highs ^ ((highs ^ nextHighs) & inSecond)) >>> index) & 1;
    int digit = high << 1 | low;
    long first = equalTo(digit, lows, highs);
    long second = equalTo(digit, nextLows, nextHighs);
    return rank(bytes.getLong(line + COUNTS), first, second, index, digit) << 2 | digit;
  }

  /**
   * Takes the line's counts, and where the digit stands in the two quarters of the index's half.
   */
  private static int rank(long counts, long first, long second, int index, int digit) {
    long below = (1L << index) - 1;
    long inSecond = -(index >>> 6 & 1);
    // In the first half, the digits from the index up to the middle are taken off.
    int backward = (index >>> 7 & 1) - 1;
    int between =
        Long.bitCount(first & ((below | inSecond) ^ backward))
            + Long.bitCount(second & ((below & inSecond) ^ backward));
    int middle = (int) (counts >>> (Short.SIZE * digit));
    return middle + (between ^ backward) - backward;
  }
}
