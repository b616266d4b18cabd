package dev.varve.engine.fm;

import dev.varve.bits.BitVector;
import dev.varve.bits.ByteSink;
import dev.varve.bits.PackedArray;
import dev.varve.engine.flat.FlatText;
import dev.varve.engine.flat.OpenNodes;
import java.util.Arrays;

/**
 * Writes an {@link IlcpTree}: a {@link PackedArray} of where each node's bits start; one of how
 * many rows have a value below each; a {@link BitVector} of all nodes, with a one for a row that
 * goes right; and a {@link PackedArray} of the rows' documents, by value and then by row. Rows of
 * the highest value are never reported, and their documents are left out.
 */
final class IlcpTreeWriter {
  private final byte[] values;
  private final int[] documents;
  private final int[] leafStarts = new int[IlcpTree.VALUES + 1];
  private final long[] nodeStarts = new long[IlcpTree.VALUES];

  /** Takes over the suffix array, whose cells become the rows' documents. */
  IlcpTreeWriter(FlatText text, int[] suffixes) {
    values = new byte[suffixes.length];
    documents = suffixes;
    OpenNodes open = new OpenNodes(text.documentCount(), (level, firstRow, parentLevel) -> {});
    byte[] bytes = text.bytes();
    int previous = 0;
    int previousEnd = 0;
    for (int row = 0; row < suffixes.length; row++) {
      int position = suffixes[row];
      int document = text.documentAt(position);
      int end = position + Math.min(OpenNodes.MAX_SHARED, text.end(document) - position);
      int shared = Arrays.mismatch(bytes, previous, previousEnd, bytes, position, end);
      int value = open.interleave(shared < 0 ? end - position : shared, document);
      values[row] = (byte) value;
      documents[row] = document;
      leafStarts[value + 1]++;
      previous = position;
      previousEnd = end;
    }
    Arrays.parallelPrefix(leafStarts, Integer::sum);
  }

  void writeTo(ByteSink sink) {
    long size = placeNodes(0, IlcpTree.VALUES, 0);
    PackedArray.write(sink, nodeStarts);
    PackedArray.write(sink, leafStarts);
    BitVector.write(sink, size, nodeBits(size));
    PackedArray.write(sink, documentsByValue());
  }

  /** Returns the end of a subtree's bits. */
  private long placeNodes(int low, int high, long start) {
    if (high - low == 1) {
      return start;
    }
    int split = IlcpTree.split(low, high);
    nodeStarts[split] = start;
    long end = start + leafStarts[high] - leafStarts[low];
    return placeNodes(split, high, placeNodes(low, split, end));
  }

  private long[] nodeBits(long size) {
    long[] words = new long[Math.toIntExact(size / Long.SIZE + 1)];
    long[] next = nodeStarts.clone();
    for (byte value : values) {
      for (int low = 0, high = IlcpTree.VALUES; high - low > 1; ) {
        int split = IlcpTree.split(low, high);
        long bit = next[split]++;
        if (Byte.toUnsignedInt(value) < split) {
          high = split;
        } else {
          words[(int) (bit >>> 6)] |= 1L << bit;
          low = split;
        }
      }
    }
    return words;
  }

  private int[] documentsByValue() {
    int[] sorted = new int[leafStarts[OpenNodes.MAX_SHARED]];
    int[] next = leafStarts.clone();
    for (int row = 0; row < values.length; row++) {
      int value = Byte.toUnsignedInt(values[row]);
      if (value < OpenNodes.MAX_SHARED) {
        sorted[next[value]++] = documents[row];
      }
    }
    return sorted;
  }
}
