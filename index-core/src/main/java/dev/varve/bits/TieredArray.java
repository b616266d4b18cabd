package dev.varve.bits;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Non-negative integers of which few are large, as the directly addressable codes of Brisaboa,
 * Ladra and Navarro: the low bits of all, a mark on those that have more, and a further tier for
 * the rest of their bits.
 */
public final class TieredArray implements IntegerArray {
  private record Rest(int shift, BitVector marks, TieredArray values) {}

  /** The last tier's shift, since it holds its values whole. */
  private static final int WHOLE = 0;

  /** Each tier costs the values that reach it three more reads. */
  private static final int MAX_TIERS = 3;

  private static final double BITS_PER_MARK = 1.3;

  private final PackedArray lows;
  private final @Nullable Rest rest;

  public TieredArray(ByteSource source) {
    int shift = source.readInt();
    lows = new PackedArray(source);
    rest = shift == WHOLE ? null : new Rest(shift, new BitVector(source), new TieredArray(source));
  }

  /** Splits the values where that takes the fewest bits. */
  public static void write(ByteSink sink, long[] values) {
    write(sink, values, MAX_TIERS);
  }

  private static void write(ByteSink sink, long[] values, int tiers) {
    int shift = cheapest(widerThan(values), 0, tiers).shift;
    sink.writeLong(shift);
    if (shift == WHOLE) {
      PackedArray.write(sink, values);
      return;
    }
    PackedArray.write(sink, values.length, i -> values[i] & ((1L << shift) - 1));
    BitVector.write(sink, values.length, i -> values[(int) i] >>> shift != 0);
    long[] highs = Arrays.stream(values).map(it -> it >>> shift).filter(it -> it != 0).toArray();
    write(sink, highs, tiers - 1);
  }

  /** Per width below the largest value's, how many values a tier that starts there holds. */
  private static int[] widerThan(long[] values) {
    int[] counts = new int[Long.SIZE];
    for (long value : values) {
      counts[BitBuffer.widthOf(value | 1) - 1]++;
    }
    int width = 0;
    for (int bit = Long.SIZE - 2; bit >= 0; bit--) {
      counts[bit] += counts[bit + 1];
      width += counts[bit] > 0 ? 1 : 0;
    }
    return Arrays.copyOf(counts, Math.max(1, width));
  }

  private record Split(int shift, double bits) {}

  private static Split cheapest(int[] widerThan, int from, int tiers) {
    double count = widerThan[from];
    Split best = new Split(WHOLE, count * (widerThan.length - from));
    for (int to = from + 1; tiers > 1 && to < widerThan.length; to++) {
      double bits = count * (to - from + BITS_PER_MARK) + cheapest(widerThan, to, tiers - 1).bits;
      best = bits < best.bits ? new Split(to - from, bits) : best;
    }
    return best;
  }

  @Override
  public int size() {
    return lows.size();
  }

  @Override
  public long get(int index) {
    long low = lows.get(index);
    return rest == null || !rest.marks.get(index)
        ? low
        : low | rest.values.get((int) rest.marks.rankOne(index)) << rest.shift;
  }
}
