package dev.varve.input.text;

import java.io.Serializable;

/**
 * The offsets of a text that one task answers for. A record belongs to the share that holds its
 * first byte, wherever it ends.
 *
 * @param period 0 for one range; otherwise the range comes again after this many bytes, which
 *     divides a text of unknown length evenly
 */
public record Share(long start, long end, long period) implements Serializable {
  /** Stands for an offset beyond every text. */
  public static final long NEVER = Long.MAX_VALUE;

  public boolean owns(long offset) {
    return next(offset) == offset;
  }

  /** The first offset of the share from the given one on, or {@link #NEVER}. */
  public long next(long offset) {
    long phase = period == 0 ? offset : offset % period;
    if (phase < end) {
      return offset + Math.max(0, start - phase);
    }
    return period == 0 ? NEVER : offset - phase + period + start;
  }
}
