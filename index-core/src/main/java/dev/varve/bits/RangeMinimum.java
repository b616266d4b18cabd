package dev.varve.bits;

import java.util.BitSet;
import java.util.function.IntToLongFunction;

/**
 * Finds the leftmost minimum of any range of a sequence without the sequence, in about 3 bits an
 * element and logarithmic time (Fischer and Heun's encoding, with a tree of block minima).
 *
 * <p>The bits record a stack: each element pops the larger ones, a zero for each, and is pushed, a
 * one. The minimum of a range is the last element in it to be pushed onto the lowest stack.
 */
public final class RangeMinimum {
  private static final int BLOCK_BITS = 8;

  /** Per byte, the lowest depth after any of its bits, and the last bit that reaches it. */
  private static final byte[] LOWEST = new byte[256];

  private static final byte[] LOWEST_AT = new byte[256];

  static {
    for (int value = 0; value < 256; value++) {
      LOWEST[value] = Byte.MAX_VALUE;
      for (int bit = 0, depth = 0; bit < Byte.SIZE; bit++) {
        depth += 2 * ((value >>> bit) & 1) - 1;
        if (depth <= LOWEST[value]) {
          LOWEST[value] = (byte) depth;
          LOWEST_AT[value] = (byte) bit;
        }
      }
    }
  }

  private final BitVector bits;

  /** A binary tree in heap order over the blocks' lowest depths; the leaves are its second half. */
  private final PackedArray tree;

  public RangeMinimum(ByteSource source) {
    bits = new BitVector(source);
    tree = new PackedArray(source);
  }

  /** Asks for each value once, in order. */
  public static void write(ByteSink sink, int size, IntToLongFunction values) {
    BitSet pushes = new BitSet();
    LongList stack = new LongList();
    int length = 0;
    for (int i = 0; i < size; i++) {
      long value = values.applyAsLong(i);
      for (; !stack.isEmpty() && stack.get(stack.size() - 1) > value; length++) {
        stack.removeLast();
      }
      stack.add(value);
      pushes.set(length);
      length = Math.incrementExact(length);
    }
    int blocks = length >>> BLOCK_BITS;
    int[] tree = new int[2 * blocks];
    for (int position = 0, depth = 0; position < blocks << BLOCK_BITS; position++) {
      depth += pushes.get(position) ? 1 : -1;
      int leaf = blocks + (position >>> BLOCK_BITS);
      tree[leaf] = position % (1 << BLOCK_BITS) == 0 ? depth : Math.min(tree[leaf], depth);
    }
    for (int node = blocks - 1; node > 0; node--) {
      tree[node] = Math.min(tree[2 * node], tree[2 * node + 1]);
    }
    BitVector.write(sink, length, pushes.toLongArray());
    PackedArray.write(sink, tree);
  }

  /** The index of the leftmost minimum from {@code from} up to {@code to}, which must be larger. */
  public int leftmostMinimum(int from, int to) {
    if (to - from == 1) {
      return from;
    }
    long start = bits.selectOne(from);
    long end = bits.selectOne(to - 1L);
    long firstBlock = (start >>> BLOCK_BITS) + 1;
    long endBlock = end >>> BLOCK_BITS;
    long best = scan(start, Math.min(end, firstBlock << BLOCK_BITS));
    if (firstBlock < endBlock) {
      long block = lowestBlock((int) firstBlock, (int) endBlock);
      best = Math.min(best, scan(block << BLOCK_BITS, (block + 1) << BLOCK_BITS));
    }
    if (firstBlock <= endBlock) {
      best = Math.min(best, scan(endBlock << BLOCK_BITS, end));
    }
    boolean firstWasPopped = best >>> 32 < depthBefore(start + 1);
    return firstWasPopped ? (int) bits.rankOne(Integer.MAX_VALUE - (int) best) : from;
  }

  private long depthBefore(long position) {
    return 2 * bits.rankOne(position) - position;
  }

  /** Orders by depth, then later positions first. */
  private static long key(long depth, long position) {
    return depth << 32 | (Integer.MAX_VALUE - position);
  }

  private long scan(long from, long to) {
    long best = Long.MAX_VALUE;
    long depth = depthBefore(from);
    for (long position = from; position < to; ) {
      if (position % Byte.SIZE == 0 && position + Byte.SIZE <= to) {
        int value = (int) (bits.word(position >>> 6) >>> position) & 0xFF;
        best = Math.min(best, key(depth + LOWEST[value], position + LOWEST_AT[value]));
        depth += 2L * Integer.bitCount(value) - Byte.SIZE;
        position += Byte.SIZE;
      } else {
        depth += bits.get(position) ? 1 : -1;
        best = Math.min(best, key(depth, position++));
      }
    }
    return best;
  }

  /** The last of the lowest blocks in a range. */
  private int lowestBlock(int from, int to) {
    int blocks = tree.size() / 2;
    int leftBest = 0;
    int rightBest = 0;
    for (int left = from + blocks, right = to + blocks; left < right; left >>= 1, right >>= 1) {
      if ((left & 1) == 1) {
        leftBest = lowerOrLater(leftBest, left++);
      }
      if ((right & 1) == 1) {
        rightBest = lowerOrLater(--right, rightBest);
      }
    }
    int node = lowerOrLater(leftBest, rightBest);
    while (node < blocks) {
      node = lowerOrLater(2 * node, 2 * node + 1);
    }
    return node - blocks;
  }

  /** Node 0 stands for none. */
  private int lowerOrLater(int earlier, int later) {
    return earlier == 0 || (later != 0 && tree.get(later) <= tree.get(earlier)) ? later : earlier;
  }
}
