package dev.varve.bits;

import java.util.Arrays;
import java.util.function.IntUnaryOperator;

/**
 * A {@link GapCode} whose heads, the positions of the top bits, are prefix codes fitted to the
 * lists that it writes. What came just before picks one of eight codes, since gaps come in spells
 * of like size. A list may go on after separators.
 *
 * <p>Decoding looks up a <em>step</em>, which tells all about the next gap but its low bits.
 */
public final class FittedGapCode {
  /** The step before a list's first. */
  public static final int START = 0;

  /** Stands for a separator among gaps that are counted or written. */
  public static final int SEPARATOR = 0;

  private static final int HEADS = 32;
  private static final int SEPARATOR_HEAD = HEADS - 1;
  private static final int MAX_HEAD_BITS = 8;

  // The contexts: a list's start, just after a separator, later than that, and five sizes of gap.
  private static final int AFTER_SEPARATOR = 1;
  private static final int PAST_SEPARATOR = 2;
  private static final int AFTER_GAP = 3;
  private static final int CONTEXTS = 8;

  // A step, from its lowest bit: the code's length, the next context, the head's length, the head.
  private static final int CONTEXT_MASK = (CONTEXTS - 1) << MAX_HEAD_BITS;
  private static final int HEAD_LENGTH_SHIFT = 16;
  private static final int HEAD_SHIFT = 24;

  /** Reads what {@link GapCode} wrote, with the head 31 alone as a separator. */
  public static final FittedGapCode PLAIN = new FittedGapCode(index -> HEADS | (index % HEADS));

  /** Per context and the next 8 bits. */
  private final int[] steps = new int[CONTEXTS << MAX_HEAD_BITS];

  public FittedGapCode(ByteSource source) {
    this(new PackedArray(source)::getInt);
  }

  /** Takes per context and head its code below a 1, or 0 if it has none. */
  private FittedGapCode(IntUnaryOperator codes) {
    for (int index = 0; index < CONTEXTS * HEADS; index++) {
      int code = codes.applyAsInt(index);
      if (code != 0) {
        define(index / HEADS, index % HEADS, code);
      }
    }
  }

  private void define(int context, int head, int code) {
    int headLength = BitBuffer.widthOf(code) - 1;
    int step =
        head << HEAD_SHIFT
            | headLength << HEAD_LENGTH_SHIFT
            | contextAfter(context, head) << MAX_HEAD_BITS
            | (headLength + (head == SEPARATOR_HEAD ? 0 : head));
    for (int bits = code - (1 << headLength); bits < 1 << MAX_HEAD_BITS; bits += 1 << headLength) {
      steps[context << MAX_HEAD_BITS | bits] = step;
    }
  }

  private static int contextAfter(int context, int head) {
    if (head == SEPARATOR_HEAD) {
      return AFTER_SEPARATOR;
    }
    return context == AFTER_SEPARATOR || context == PAST_SEPARATOR
        ? PAST_SEPARATOR
        : AFTER_GAP + Math.min(BitBuffer.widthOf(head), CONTEXTS - 1 - AFTER_GAP);
  }

  /** The step whose code starts at a word's lowest bit. */
  public int next(int previousStep, long word) {
    return steps[(previousStep & CONTEXT_MASK) | ((int) word & 0xFF)];
  }

  public static boolean isSeparator(int step) {
    return step >>> HEAD_SHIFT == SEPARATOR_HEAD;
  }

  public static int value(int step, long word) {
    int top = 1 << (step >>> HEAD_SHIFT);
    return top | ((int) (word >>> (step >>> HEAD_LENGTH_SHIFT)) & (top - 1));
  }

  public static int length(int step) {
    return step & 0xFF;
  }

  /** Is shown all lists twice: to {@link #count} their gaps, and once fitted to write them. */
  public static final class Writer {
    private final long[][] counts = new long[CONTEXTS][HEADS];
    private final int[] codes = new int[CONTEXTS * HEADS];
    private int context;

    public void startList() {
      context = START;
    }

    public void count(int gap) {
      int head = headOf(gap);
      counts[context][head]++;
      context = contextAfter(context, head);
    }

    /** Fits the codes to what was counted, and writes them. */
    public void fit(ByteSink sink) {
      for (int i = 0; i < CONTEXTS; i++) {
        System.arraycopy(codesOf(lengthsOf(counts[i])), 0, codes, i * HEADS, HEADS);
      }
      PackedArray.write(sink, codes);
    }

    public void write(BitBuffer bits, int gap) {
      int head = headOf(gap);
      int code = codes[context * HEADS + head];
      if (code == 0) {
        throw new IllegalArgumentException("no gap like " + gap + " was counted here");
      }
      int headLength = BitBuffer.widthOf(code) - 1;
      long lowBits = gap - Long.highestOneBit(gap);
      bits.append(
          lowBits << headLength | (code - (1 << headLength)),
          headLength + (gap == SEPARATOR ? 0 : head));
      context = contextAfter(context, head);
    }

    private static int headOf(int gap) {
      return gap == SEPARATOR ? SEPARATOR_HEAD : BitBuffer.widthOf(gap) - 1;
    }

    /** Gives every head that occurs the longest code, and then shortens those that gain most. */
    private static int[] lengthsOf(long[] counts) {
      int[] lengths = new int[HEADS];
      Arrays.setAll(lengths, head -> counts[head] == 0 ? 0 : MAX_HEAD_BITS);
      int room = (1 << MAX_HEAD_BITS) - Arrays.stream(lengths).sum() / MAX_HEAD_BITS;
      while (true) {
        int best = -1;
        for (int head = 0; head < HEADS; head++) {
          if (lengths[head] > 1
              && share(lengths[head]) <= room
              && (best < 0 || counts[head] << lengths[head] > counts[best] << lengths[best])) {
            best = head;
          }
        }
        if (best < 0) {
          return lengths;
        }
        room -= share(lengths[best]--);
      }
    }

    /** How many entries of a context's table a code takes. */
    private static int share(int length) {
      return 1 << (MAX_HEAD_BITS - length);
    }

    /** Canonical codes, reversed because bits are read from the lowest. */
    private static int[] codesOf(int[] lengths) {
      int[] codes = new int[HEADS];
      int taken = 0;
      for (int length = 1; length <= MAX_HEAD_BITS; length++) {
        for (int head = 0; head < HEADS; head++) {
          if (lengths[head] == length) {
            codes[head] = 1 << length | Integer.reverse(taken) >>> (Integer.SIZE - MAX_HEAD_BITS);
            taken += share(length);
          }
        }
      }
      return codes;
    }
  }
}
