package dev.varve.engine.flat;

import java.util.Arrays;
import java.util.BitSet;

/**
 * Sorts the suffixes of a string of integers in linear time by induced sorting (Nong, Zhang and
 * Chan's SA-IS). A suffix sorts before any longer one that starts with it.
 *
 * <p>A suffix is rising if it is smaller than the next. A valley is a rising suffix after a falling
 * one. The order of the valleys induces that of all the others.
 */
public final class SuffixSorter {
  private static final int FREE = -1;

  private final int[] text;
  private final int offset;
  private final int length;
  private final int[] suffixes;
  private final int[] bucketStarts;
  private final BitSet rising;

  private SuffixSorter(int[] text, int offset, int length, int alphabet, int[] suffixes) {
    this.text = text;
    this.offset = offset;
    this.length = length;
    this.suffixes = suffixes;
    bucketStarts = new int[alphabet + 1];
    rising = new BitSet(length);
    boolean rises = false;
    for (int i = length - 1; i >= 0; i--) {
      bucketStarts[at(i) + 1]++;
      if (i + 1 < length && at(i) != at(i + 1)) {
        rises = at(i) < at(i + 1);
      }
      if (rises) {
        rising.set(i);
      }
    }
    for (int symbol = 0; symbol < alphabet; symbol++) {
      bucketStarts[symbol + 1] += bucketStarts[symbol];
    }
  }

  /** Returns the suffixes' starts in order, for symbols from 0 to below {@code alphabet}. */
  public static int[] sort(int[] text, int alphabet) {
    int[] suffixes = new int[text.length];
    if (text.length > 0) {
      new SuffixSorter(text, 0, text.length, alphabet, suffixes).sort();
    }
    return suffixes;
  }

  /** The same for narrow symbols, which are widened only while they are sorted. */
  public static int[] sort(char[] text, int alphabet) {
    int[] widened = new int[text.length];
    Arrays.setAll(widened, i -> text[i]);
    return sort(widened, alphabet);
  }

  /** Returns, by position, how many symbols a suffix shares with the one that sorts before it. */
  public static int[] sharedWithPrevious(char[] text, int[] suffixes) {
    int[] shared = new int[text.length];
    for (int row = 0; row < suffixes.length; row++) {
      shared[suffixes[row]] = row == 0 ? text.length : suffixes[row - 1];
    }
    int known = 0;
    for (int position = 0; position < text.length; position++) {
      int previous = shared[position];
      while (Math.max(position, previous) + known < text.length
          && text[position + known] == text[previous + known]) {
        known++;
      }
      shared[position] = known;
      known = Math.max(0, known - 1);
    }
    return shared;
  }

  private void sort() {
    Arrays.fill(suffixes, 0, length, FREE);
    int[] ends = bucketEnds();
    for (int i = 1; i < length; i++) {
      if (isValley(i)) {
        suffixes[--ends[at(i)]] = i;
      }
    }
    induce();
    int valleys = 0;
    for (int row = 0; row < length; row++) {
      if (isValley(suffixes[row])) {
        suffixes[valleys++] = suffixes[row];
      }
    }
    sortValleys(valleys);
    Arrays.fill(suffixes, valleys, length, FREE);
    ends = bucketEnds();
    for (int row = valleys - 1; row >= 0; row--) {
      int valley = suffixes[row];
      suffixes[row] = FREE;
      suffixes[--ends[at(valley)]] = valley;
    }
    induce();
  }

  /** Given the valleys in the order of their stretches up to the next, sorts them as suffixes. */
  private void sortValleys(int valleys) {
    Arrays.fill(suffixes, valleys, length, FREE);
    int names = 0;
    for (int row = 0; row < valleys; row++) {
      if (row == 0 || !sameStretch(suffixes[row - 1], suffixes[row])) {
        names++;
      }
      suffixes[valleys + suffixes[row] / 2] = names - 1;
    }
    if (names == valleys) {
      return;
    }
    int tail = length;
    for (int i = length - 1; i >= valleys; i--) {
      if (suffixes[i] != FREE) {
        suffixes[--tail] = suffixes[i];
      }
    }
    new SuffixSorter(suffixes, tail, valleys, names, suffixes).sort();
    for (int i = 1, next = tail; i < length; i++) {
      if (isValley(i)) {
        suffixes[next++] = i;
      }
    }
    for (int row = 0; row < valleys; row++) {
      suffixes[row] = suffixes[tail + suffixes[row]];
    }
  }

  private boolean sameStretch(int first, int second) {
    for (int i = 0; Math.max(first, second) + i < length && at(first + i) == at(second + i); i++) {
      if (i > 0 && (isValley(first + i) || isValley(second + i))) {
        return isValley(first + i) && isValley(second + i);
      }
    }
    return false;
  }

  private void induce() {
    int[] next = bucketStarts.clone();
    suffixes[next[at(length - 1)]++] = length - 1;
    for (int row = 0; row < length; row++) {
      // Only valleys and falling suffixes are placed yet, so the symbols alone tell the kind.
      int before = suffixes[row] - 1;
      if (before >= 0 && at(before) >= at(before + 1)) {
        suffixes[next[at(before)]++] = before;
      }
    }
    next = bucketEnds();
    for (int row = length - 1; row >= 0; row--) {
      int before = suffixes[row] - 1;
      if (before >= 0 && rising.get(before)) {
        suffixes[--next[at(before)]] = before;
      }
    }
  }

  private int[] bucketEnds() {
    return Arrays.copyOfRange(bucketStarts, 1, bucketStarts.length);
  }

  private boolean isValley(int position) {
    return position > 0 && rising.get(position) && !rising.get(position - 1);
  }

  private int at(int position) {
    return text[offset + position];
  }
}
