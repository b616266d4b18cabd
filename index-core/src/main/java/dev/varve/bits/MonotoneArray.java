package dev.varve.bits;

import java.util.function.IntToLongFunction;

/**
 * Non-decreasing integers below 2^57, in blocks of 32: each block has a base and a width for the
 * differences from it. Takes about 7 bits a value more than the logarithm of the mean gap, and two
 * dependent reads. {@link EliasFano} is smaller and slower.
 */
public final class MonotoneArray implements IntegerArray {
  private static final int BLOCK_BITS = 5;
  private static final int BLOCK = 1 << BLOCK_BITS;
  private static final int WIDTH_BITS = 6;

  private final Bytes bytes;
  private final int size;

  /** Per block, its base; then the sum of the widths before it, above its own width. */
  private final PackedArray blocks;

  private final long start;

  public MonotoneArray(ByteSource source) {
    bytes = source.bytes();
    size = source.readInt();
    blocks = new PackedArray(source);
    start = source.skipBits();
  }

  public static void write(ByteSink sink, int size, IntToLongFunction values) {
    long[] blocks = new long[2 * ((size + BLOCK - 1) >>> BLOCK_BITS)];
    BitBuffer differences = new BitBuffer();
    for (int block = 0; 2 * block < blocks.length; block++) {
      int from = block << BLOCK_BITS;
      int to = Math.min(size, from + BLOCK);
      long base = values.applyAsLong(from);
      int width = BitBuffer.widthOf(values.applyAsLong(to - 1) - base);
      blocks[2 * block] = base;
      blocks[2 * block + 1] = ((differences.size() >>> BLOCK_BITS) << WIDTH_BITS) | width;
      for (int i = from; i < to; i++) {
        differences.append(values.applyAsLong(i) - base, width);
      }
    }
    sink.writeLong(size);
    PackedArray.write(sink, blocks);
    differences.writeTo(sink);
  }

  @Override
  public int size() {
    return size;
  }

  @Override
  public long get(int index) {
    int block = 2 * (index >>> BLOCK_BITS);
    long layout = blocks.get(block + 1);
    long width = layout & ((1 << WIDTH_BITS) - 1);
    long offset = ((layout >>> WIDTH_BITS) << BLOCK_BITS) + (index & (BLOCK - 1)) * width;
    return blocks.get(block) + (bytes.getBits(start + offset) & ((1L << width) - 1));
  }

  @Override
  public int getInt(int index) {
    return (int) get(index);
  }
}
