package dev.varve.engine.flat;

import dev.varve.grammar.Preload;
import java.util.Arrays;

/**
 * Sorts the suffixes of a string in linear time by induced sorting (Nong, Zhang and Chan's SA-IS).
 * A suffix sorts before any longer one that starts with it.
 *
 * <p>A suffix is rising if it is smaller than the next. A valley is a rising suffix after a falling
 * one. The order of the valleys induces that of all the others. While it does, a cell is 0 if free,
 * and is complemented if the current pass has nothing to induce from it.
 *
 * <p>The time goes to cache misses. So each pass first reads, in a tight loop, the text that its
 * next rows will need: those misses overlap, which the pass's own branches would prevent.
 */
public final class SuffixSorter {
  /** A string to sort. Two kinds at most should be in use, so that calls are inlined. */
  interface Text {
    int at(int position);
  }

  private static final int ROWS_AHEAD = 128;

  private final Text text;
  private final int length;
  private final int[] suffixes;
  private final int[] bucketStarts;

  private SuffixSorter(Text text, int length, int alphabet, int[] suffixes) {
    this.text = text;
    this.length = length;
    this.suffixes = suffixes;
    bucketStarts = new int[alphabet + 1];
    for (int i = 0; i < length; i++) {
      bucketStarts[text.at(i) + 1]++;
    }
    for (int symbol = 0; symbol < alphabet; symbol++) {
      bucketStarts[symbol + 1] += bucketStarts[symbol];
    }
  }

  /** Returns the suffixes' starts in order, for symbols from 0 to below {@code alphabet}. */
  public static int[] sort(int[] text, int alphabet) {
    return sort(slice(text, 0), text.length, alphabet);
  }

  /** The same for narrow symbols, which are widened only while they are sorted. */
  public static int[] sort(char[] text, int alphabet) {
    int[] widened = new int[text.length];
    Arrays.setAll(widened, i -> text[i]);
    return sort(widened, alphabet);
  }

  /** The same for documents, which are not copied. */
  public static int[] sort(SeparatedText text) {
    return sort(text, text.length(), Symbols.COUNT);
  }

  private static int[] sort(Text text, int length, int alphabet) {
    int[] suffixes = new int[length];
    if (length > 0) {
      new SuffixSorter(text, length, alphabet, suffixes).sort();
    }
    return suffixes;
  }

  private static Text slice(int[] symbols, int offset) {
    return position -> symbols[offset + position];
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
    long[] isValley = findValleys();
    int valleys = sortStretches(isValley);
    sortValleys(isValley, valleys);
    Arrays.fill(suffixes, valleys, length, 0);
    int[] next = new int[bucketStarts.length - 1];
    pointAtEnds(next);
    for (int end = valleys; end > 0; end -= ROWS_AHEAD) {
      int start = Math.max(0, end - ROWS_AHEAD);
      readAhead(start, end, next);
      for (int row = end - 1; row >= start; row--) {
        int valley = suffixes[row];
        suffixes[row] = 0;
        suffixes[--next[text.at(valley)]] = valley;
      }
    }
    induce(next, true);
  }

  /** Returns a bit for each position. */
  private long[] findValleys() {
    long[] isValley = new long[(length >>> 6) + 1];
    int rising = 0;
    int symbol = text.at(length - 1);
    for (int i = length - 1; i > 0; i--) {
      int before = text.at(i - 1);
      int beforeRising = (before - symbol - rising) >>> 31;
      isValley[i >>> 6] |= (long) (rising & ~beforeRising) << i;
      rising = beforeRising;
      symbol = before;
    }
    return isValley;
  }

  /** The first valley after a position, or the length. */
  private int valleyAfter(long[] isValley, int position) {
    int word = position >>> 6;
    long bits = isValley[word] & (-2L << position);
    while (bits == 0) {
      if (++word == isValley.length) {
        return length;
      }
      bits = isValley[word];
    }
    return (word << 6) + Long.numberOfTrailingZeros(bits);
  }

  /** Puts the valleys first, in the order of their stretches up to the next, and counts them. */
  private int sortStretches(long[] isValley) {
    int[] next = new int[bucketStarts.length - 1];
    pointAtEnds(next);
    for (int i = valleyAfter(isValley, 0); i < length; i = valleyAfter(isValley, i)) {
      suffixes[--next[text.at(i)]] = i;
    }
    induce(next, false);
    int valleys = 0;
    for (int row = 0; row < length; row++) {
      int cell = suffixes[row];
      suffixes[valleys] = ~cell;
      valleys += cell >>> 31;
    }
    return valleys;
  }

  /** Given the valleys in the order of their stretches, sorts them as suffixes. */
  private void sortValleys(long[] isValley, int valleys) {
    int names = nameStretches(isValley, valleys);
    if (names == valleys) {
      return;
    }
    int tail = length;
    for (int i = valleys + (length - 1) / 2; i >= valleys; i--) {
      if (suffixes[i] != 0) {
        suffixes[--tail] = suffixes[i] - 1;
      }
    }
    Arrays.fill(suffixes, 0, valleys, 0);
    new SuffixSorter(slice(suffixes, tail), valleys, names, suffixes).sort();
    int next = tail;
    for (int i = valleyAfter(isValley, 0); i < length; i = valleyAfter(isValley, i)) {
      suffixes[next++] = i;
    }
    for (int row = 0; row < valleys; row++) {
      suffixes[row] = suffixes[tail + suffixes[row]];
    }
  }

  /** Numbers the distinct stretches from 1, and notes each at half its position, past the rows. */
  private int nameStretches(long[] isValley, int valleys) {
    Arrays.fill(suffixes, valleys, length, 0);
    int names = 0;
    int previous = 0;
    int previousSpan = 0;
    for (int start = 0; start < valleys; start += ROWS_AHEAD) {
      int end = Math.min(valleys, start + ROWS_AHEAD);
      int sum = 0;
      for (int row = start; row < end; row++) {
        int valley = suffixes[row];
        sum += text.at(valley) + (int) isValley[valley >>> 6] + suffixes[valleys + valley / 2];
      }
      Preload.keep(sum);
      for (int row = start; row < end; row++) {
        int valley = suffixes[row];
        int span = valleyAfter(isValley, valley) - valley;
        if (span != previousSpan || !sameStretch(previous, valley, span)) {
          names++;
        }
        suffixes[valleys + valley / 2] = names;
        previous = valley;
        previousSpan = span;
      }
    }
    return names;
  }

  private boolean sameStretch(int first, int second, int span) {
    if (Math.max(first, second) + span == length) {
      return false;
    }
    for (int i = 0; i <= span; i++) {
      if (text.at(first + i) != text.at(second + i)) {
        return false;
      }
    }
    return true;
  }

  /** From the valleys, places all suffixes; or else leaves the valleys alone complemented. */
  private void induce(int[] next, boolean keepAll) {
    System.arraycopy(bucketStarts, 0, next, 0, next.length);
    placeFalling(length - 1, next);
    for (int start = 0, end; start < length; start = end) {
      end = start + Math.min(ROWS_AHEAD, length - start);
      readAhead(start, end, next);
      induceFalling(start, end, next, keepAll ? -1 : 0);
    }
    pointAtEnds(next);
    for (int end = length; end > 0; end -= ROWS_AHEAD) {
      int start = Math.max(0, end - ROWS_AHEAD);
      readAhead(start, end, next);
      induceRising(start, end, next, keepAll ? -1 : 0);
    }
  }

  private void induceFalling(int start, int end, int[] next, int keep) {
    for (int row = start; row < end; row++) {
      int cell = suffixes[row];
      suffixes[row] = ~cell & (keep | cell >> 31);
      if (cell > 0) {
        placeFalling(cell - 1, next);
      }
    }
  }

  private void placeFalling(int position, int[] next) {
    int symbol = text.at(position);
    int afterRising = (text.at(Math.max(0, position - 1)) - symbol) >> 31;
    suffixes[next[symbol]++] = position ^ afterRising;
  }

  private void induceRising(int start, int end, int[] next, int keep) {
    for (int row = end - 1; row >= start; row--) {
      int cell = suffixes[row];
      suffixes[row] = cell ^ (keep & cell >> 31);
      if (cell > 0) {
        int symbol = text.at(cell - 1);
        int afterFalling = (symbol - text.at(Math.max(0, cell - 2))) >> 31;
        suffixes[--next[symbol]] = (cell - 1) ^ afterFalling;
      }
    }
  }

  private void readAhead(int start, int end, int[] next) {
    int sum = 0;
    for (int row = start; row < end; row++) {
      int before = suffixes[row] - 1;
      sum += next[text.at(before & ~(before >> 31))];
    }
    Preload.keep(sum);
  }

  private void pointAtEnds(int[] next) {
    System.arraycopy(bucketStarts, 1, next, 0, next.length);
  }
}
