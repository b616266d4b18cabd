package dev.varve.engine.grammar.grid;

import dev.varve.bits.ByteSink;
import dev.varve.bits.ByteSource;
import dev.varve.bits.Bytes;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.function.IntFunction;

/** The first 8 bytes of every 32nd string, each as one number. */
public final class KeySamples implements Samples {
  public static final Codec CODEC =
      new Codec() {
        @Override
        public int step() {
          return 32;
        }

        @Override
        public int prefixBytes() {
          return Long.BYTES;
        }

        @Override
        public void write(ByteSink sink, int count, IntFunction<byte[]> prefixes) {
          sink.writeLong(count);
          for (int i = 0; i < count; i++) {
            long word = ByteBuffer.wrap(Arrays.copyOf(prefixes.apply(i), Long.BYTES)).getLong();
            sink.writeLong(signed(word));
          }
        }

        @Override
        public Samples open(ByteSource source, int step) {
          return new KeySamples(source);
        }
      };

  private final Bytes bytes;
  private final int count;
  private final long start;

  private KeySamples(ByteSource source) {
    bytes = source.bytes();
    count = source.readInt();
    start = source.skip((long) count * Long.BYTES);
  }

  /** Flips the top bit, so that signed order is the order of the bytes. */
  private static long signed(long word) {
    return word + Long.MIN_VALUE;
  }

  @Override
  public Bracket bracket(Probe probe) {
    int length = probe.length();
    long lowest = signed(probe.firstWord());
    long highest = length >= Long.BYTES ? lowest : lowest | (-1L >>> (Byte.SIZE * length));
    int from = firstAtLeast(0, count, lowest);
    int to = count;
    if (highest != Long.MAX_VALUE) {
      int step = 1;
      while (step <= count - from && key(from + step - 1) <= highest) {
        step *= 2;
      }
      to = firstAtLeast(from + step / 2, Math.min(count, from + step - 1), highest + 1);
    }
    // A last byte of zero could be the padding of a shorter string.
    return new Bracket(from, to, length <= Long.BYTES && probe.byteAt(length - 1) != 0);
  }

  private int firstAtLeast(int from, int to, long key) {
    int base = from;
    for (int size = to - from; size > 0; size >>>= 1) {
      base += key(base + (size >>> 1)) < key ? (size + 1) >>> 1 : 0;
    }
    return base;
  }

  private long key(int index) {
    return bytes.getLong(start + (long) index * Long.BYTES);
  }
}
