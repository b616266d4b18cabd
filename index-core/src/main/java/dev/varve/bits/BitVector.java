package dev.varve.bits;

import java.util.function.LongPredicate;

/**
 * Bits with rank in constant time and select in time logarithmic in the gap between samples, in
 * about 1.3 bits each. The counts follow Vigna's rank9: per 512 bits, the ones before them and
 * seven 9-bit counts within.
 *
 * <p>{@code rank(p)} counts before position p, for p from 0 to the size. {@code select(k)} finds
 * the position of the bit that has k equal bits before it.
 */
public final class BitVector {
  private static final int BLOCK_BITS = 9;
  private static final int WORDS_PER_BLOCK = 8;
  private static final int SAMPLE_BITS = 9;

  private final Bytes bytes;
  private final long size;
  private final long ones;
  private final long words;
  private final long counts;
  private final PackedArray blockOfOne;
  private final PackedArray blockOfZero;

  public BitVector(ByteSource source) {
    bytes = source.bytes();
    size = source.readLong();
    ones = source.readLong();
    long blocks = (size >>> BLOCK_BITS) + 1;
    words = source.skip(blocks * WORDS_PER_BLOCK * Long.BYTES);
    counts = source.skip(blocks * 2 * Long.BYTES);
    blockOfOne = new PackedArray(source);
    blockOfZero = new PackedArray(source);
  }

  public static void write(ByteSink sink, long size, LongPredicate bits) {
    long[] words = new long[Math.toIntExact((size + 63) >>> 6)];
    for (long position = 0; position < size; position++) {
      if (bits.test(position)) {
        words[(int) (position >>> 6)] |= 1L << position;
      }
    }
    write(sink, size, words);
  }

  /** Writes bits laid out as by {@link java.util.BitSet#toLongArray}; none may be set past size. */
  public static void write(ByteSink sink, long size, long[] words) {
    int blocks = Math.toIntExact((size >>> BLOCK_BITS) + 1);
    long[] counts = new long[2 * blocks];
    IntList blockOfOne = new IntList();
    IntList blockOfZero = new IntList();
    long ones = 0;
    for (int block = 0; block < blocks; block++) {
      counts[2 * block] = ones;
      for (int i = 0; i < WORDS_PER_BLOCK; i++) {
        if (i > 0) {
          counts[2 * block + 1] |= (ones - counts[2 * block]) << (9 * (i - 1));
        }
        ones += Long.bitCount(wordOrZero(words, block * WORDS_PER_BLOCK + i));
      }
      sample(blockOfOne, ones, block);
      sample(blockOfZero, ((block + 1L) << BLOCK_BITS) - ones, block);
    }
    blockOfOne.add(blocks - 1);
    blockOfZero.add(blocks - 1);

    sink.writeLong(size);
    sink.writeLong(ones);
    for (int i = 0; i < blocks * WORDS_PER_BLOCK; i++) {
      sink.writeLong(wordOrZero(words, i));
    }
    for (long count : counts) {
      sink.writeLong(count);
    }
    PackedArray.write(sink, blockOfOne.toArray());
    PackedArray.write(sink, blockOfZero.toArray());
  }

  private static long wordOrZero(long[] words, int index) {
    return index < words.length ? words[index] : 0;
  }

  private static void sample(IntList samples, long seen, int block) {
    while (((long) samples.size() << SAMPLE_BITS) < seen) {
      samples.add(block);
    }
  }

  public long size() {
    return size;
  }

  public long ones() {
    return ones;
  }

  public boolean get(long position) {
    return ((word(position >>> 6) >>> position) & 1) != 0;
  }

  public long rankOne(long position) {
    long word = position >>> 6;
    return before(word >>> 3, true)
        + within(word >>> 3, (int) (word & 7), true)
        + Long.bitCount(word(word) & ((1L << position) - 1));
  }

  public long rankZero(long position) {
    return position - rankOne(position);
  }

  public long selectOne(long rank) {
    return select(rank, blockOfOne, true);
  }

  /** As {@link #selectOne}, when no other one lies between that one and an earlier position. */
  public long selectOneFrom(long rank, long position) {
    long ahead = word(position >>> 6) >>> position;
    return ahead != 0 ? position + Long.numberOfTrailingZeros(ahead) : selectOne(rank);
  }

  public long selectZero(long rank) {
    return select(rank, blockOfZero, false);
  }

  private long select(long rank, PackedArray samples, boolean one) {
    int sample = (int) (rank >>> SAMPLE_BITS);
    long block = samples.get(sample);
    long last = samples.get(sample + 1);
    while (block < last) {
      long middle = (block + last + 1) >>> 1;
      if (before(middle, one) <= rank) {
        block = middle;
      } else {
        last = middle - 1;
      }
    }
    long rest = rank - before(block, one);
    int index = 0;
    for (int step = WORDS_PER_BLOCK / 2; step > 0; step >>= 1) {
      index += within(block, index + step, one) <= rest ? step : 0;
    }
    long word = block * WORDS_PER_BLOCK + index;
    return (word << 6)
        + selectInWord(one ? word(word) : ~word(word), (int) (rest - within(block, index, one)));
  }

  private static int selectInWord(long word, int rank) {
    int position = 0;
    int rest = rank;
    for (int half = 32; half > 0; half >>= 1) {
      int count = Long.bitCount((word >>> position) & ((1L << half) - 1));
      int skip = (count - rest - 1) >> 31;
      position += half & skip;
      rest -= count & skip;
    }
    return position;
  }

  long word(long index) {
    return bytes.getLong(words + index * Long.BYTES);
  }

  private long before(long block, boolean one) {
    long count = bytes.getLong(counts + block * 2 * Long.BYTES);
    return one ? count : (block << BLOCK_BITS) - count;
  }

  private long within(long block, int word, boolean one) {
    // Word 0 wraps around to the top bit, which is always clear.
    long packed = bytes.getLong(counts + (block * 2 + 1) * Long.BYTES);
    long count = (packed >>> (9 * ((word - 1) & 7))) & 0x1FF;
    return one ? count : (long) word * Long.SIZE - count;
  }
}
