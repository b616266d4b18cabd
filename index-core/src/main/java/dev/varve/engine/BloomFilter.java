package dev.varve.engine;

import dev.varve.bits.ByteSink;
import dev.varve.bits.ByteSource;
import dev.varve.bits.Bytes;

/**
 * A set of 64-bit keys that may also claim some others. Stored as a word with the number of probes,
 * a word with the number of words of bits, and those words. Probe i, from 0, is bit {@code
 * mix(mix(key) + i) >>> 1} modulo the number of bits.
 */
final class BloomFilter {
  private final long probes;
  private final long bitCount;
  private final Bytes bytes;
  private final long offset;

  BloomFilter(ByteSource source) {
    probes = source.readLong();
    bitCount = source.readLong() * Long.SIZE;
    bytes = source.bytes();
    offset = source.skip(bitCount / Byte.SIZE);
  }

  boolean mayContain(long key) {
    for (int probe = 0; probe < probes; probe++) {
      long bit = bit(key, probe, bitCount);
      if (((bytes.getByte(offset + bit / Byte.SIZE) >> (bit % Byte.SIZE)) & 1) == 0) {
        return false;
      }
    }
    return true;
  }

  static long mix(long value) {
    long product = (value ^ (value >>> 32)) * 0x9E3779B97F4A7C15L;
    return product ^ (product >>> 29);
  }

  private static long bit(long key, int probe, long bitCount) {
    return (mix(mix(key) + probe) >>> 1) % bitCount;
  }

  static final class Builder {
    private final int probes;
    private final long[] words;

    Builder(long bits, int probes) {
      this.probes = probes;
      this.words = new long[Math.toIntExact(bits / Long.SIZE + 1)];
    }

    void add(long key) {
      for (int probe = 0; probe < probes; probe++) {
        long bit = bit(key, probe, (long) words.length * Long.SIZE);
        words[(int) (bit / Long.SIZE)] |= 1L << bit;
      }
    }

    void writeTo(ByteSink sink) {
      sink.writeLong(probes);
      sink.writeLong(words.length);
      for (long word : words) {
        sink.writeLong(word);
      }
    }
  }
}
