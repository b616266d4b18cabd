package dev.varve.engine.attractor;

import dev.varve.bits.ByteSink;
import dev.varve.bits.ByteSource;
import dev.varve.bits.EliasFano;
import dev.varve.engine.flat.PositionMatches.Positions;
import java.util.Arrays;

/**
 * The attractor's positions by their byte: the primary occurrences of a pattern of one byte. {@code
 * attractor.bytes} is an {@link EliasFano} of {@code byte * 2^31 + position}.
 */
final class AttractorBytes {
  static final String SECTION = "attractor.bytes";

  private static final int POSITION_BITS = 31;

  private final EliasFano entries;

  AttractorBytes(ByteSource source) {
    entries = new EliasFano(source);
  }

  static void write(ByteSink sink, byte[] text, int[] attractor) {
    long[] entries = Arrays.stream(attractor).mapToLong(at -> key(text[at]) | at).toArray();
    Arrays.sort(entries);
    EliasFano.write(sink, entries.length, i -> entries[i]);
  }

  Positions positionsOf(byte value) {
    int end = entries.lowerBound(key(value) + (1L << POSITION_BITS));
    return new Positions() {
      private int next = entries.lowerBound(key(value));

      @Override
      public int next() {
        return next == end ? -1 : (int) (entries.get(next++) - key(value));
      }
    };
  }

  private static long key(byte value) {
    return Byte.toUnsignedLong(value) << POSITION_BITS;
  }
}
