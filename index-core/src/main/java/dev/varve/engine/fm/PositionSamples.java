package dev.varve.engine.fm;

import dev.varve.bits.ByteSink;
import dev.varve.bits.ByteSource;
import dev.varve.bits.Bytes;
import dev.varve.bits.PackedArray;

/**
 * The positions that are multiples of a distance, by row.
 *
 * <p>Stored as the distance; a {@link PackedArray} of how many sampled rows precede each bucket of
 * 256 rows, and how many there are; each sampled row's low byte, and 8 spare bytes; and a {@link
 * PackedArray} of their positions, divided by the distance.
 */
final class PositionSamples {
  private static final long EACH_BYTE = 0x0101010101010101L;

  private final int distance;
  private final PackedArray buckets;
  private final Bytes bytes;
  private final long lowBytes;
  private final PackedArray positions;

  PositionSamples(ByteSource source) {
    distance = source.readInt();
    buckets = new PackedArray(source);
    bytes = source.bytes();
    lowBytes = source.skip(buckets.get(buckets.size() - 1) + Long.BYTES);
    positions = new PackedArray(source);
  }

  static void write(ByteSink sink, int[] suffixes, int distance) {
    int[] positions = new int[(suffixes.length + distance - 1) / distance];
    byte[] lowBytes = new byte[positions.length + Long.BYTES];
    int[] buckets = new int[(suffixes.length + 255) / 256 + 1];
    for (int row = 0, count = 0; row < suffixes.length; row++) {
      if (suffixes[row] % distance == 0) {
        lowBytes[count] = (byte) row;
        positions[count++] = suffixes[row] / distance;
      }
      buckets[row / 256 + 1] = count;
    }
    sink.writeLong(distance);
    PackedArray.write(sink, buckets);
    sink.writeBytes(lowBytes);
    PackedArray.write(sink, positions);
  }

  int distance() {
    return distance;
  }

  /** The first sample in a row's bucket. */
  int firstNear(int row) {
    return buckets.getInt(row >>> 8);
  }

  /** The low bytes of eight samples. */
  long lowBytes(int sample) {
    return bytes.getLong(lowBytes + sample);
  }

  /**
   * A row's position, or -1 if it is not sampled. Takes the results of {@link #firstNear} and of
   * {@link #lowBytes} there, which a caller can read for many rows at once.
   */
  int position(int row, int firstNear, long firstLowBytes) {
    int end = buckets.getInt((row >>> 8) + 1);
    long lows = firstLowBytes;
    for (int first = firstNear; ; lows = lowBytes(first)) {
      long differences = lows ^ ((row & 0xFF) * EACH_BYTE);
      long zeros = (differences - EACH_BYTE) & ~differences & (EACH_BYTE << 7);
      int sample = first + Long.numberOfTrailingZeros(zeros) / Byte.SIZE;
      first += Long.BYTES;
      if (sample < Math.min(first, end)) {
        return positions.getInt(sample) * distance;
      }
      if (first >= end) {
        return -1;
      }
    }
  }
}
