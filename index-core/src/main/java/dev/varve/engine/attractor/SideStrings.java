package dev.varve.engine.attractor;

import java.util.Arrays;

/** The strings on one side of the leaves' boundaries, while the text is at hand. */
final class SideStrings {
  /** A key is this many bytes of a string, above a count of those that exist. */
  private static final int KEY_BYTES = 7;

  private final byte[] text;
  private final Side side;
  private final long[] leaves;

  /** The leaves' numbers, in the order of their strings. */
  private final int[] order;

  SideStrings(byte[] text, Side side, long[] leaves) {
    this.text = text;
    this.side = side;
    this.leaves = leaves;
    order = new int[leaves.length];
    Arrays.setAll(order, leaf -> leaf);
    sortFrom(0, new long[order.length], 0, order.length);
  }

  int size() {
    return order.length;
  }

  int leafNumber(int rank) {
    return order[rank];
  }

  long leaf(int rank) {
    return leaves[order[rank]];
  }

  int length(int rank) {
    return side.length(leaf(rank), text.length);
  }

  byte byteAt(int rank, int distance) {
    return text[side.position(Block.end(leaf(rank)), distance)];
  }

  /** Sorts strings that agree in their first {@code depth} bytes. */
  private void sortFrom(int depth, long[] keys, int from, int to) {
    for (int rank = from; rank < to; rank++) {
      int boundary = Block.end(leaf(rank));
      int count = Math.min(KEY_BYTES, length(rank) - depth);
      long key = count;
      for (int i = 0; i < count; i++) {
        key |= Byte.toUnsignedLong(text[side.position(boundary, depth + i)]) << (52 - 8 * i);
      }
      keys[rank] = key;
    }
    sortByKeys(depth, keys, from, to);
  }

  private void sortByKeys(int depth, long[] keys, int start, int to) {
    for (int from = start; to - from > 1; ) {
      // A scrambled choice that no order of text defeats, and the same in every build.
      long pivot =
          keys[from + Math.floorMod(((from * 31L + to) * 0x9E3779B97F4A7C15L) >> 32, to - from)];
      int equalFrom = from;
      int equalTo = to;
      for (int i = from; i < equalTo; ) {
        if (keys[i] < pivot) {
          swap(keys, i++, equalFrom++);
        } else if (keys[i] > pivot) {
          swap(keys, i, --equalTo);
        } else {
          i++;
        }
      }
      sortByKeys(depth, keys, from, equalFrom);
      if (equalTo - equalFrom > 1 && (pivot & KEY_BYTES) == KEY_BYTES) {
        sortFrom(depth + KEY_BYTES, keys, equalFrom, equalTo);
      }
      from = equalTo;
    }
  }

  private void swap(long[] keys, int first, int second) {
    long key = keys[first];
    keys[first] = keys[second];
    keys[second] = key;
    int leaf = order[first];
    order[first] = order[second];
    order[second] = leaf;
  }
}
