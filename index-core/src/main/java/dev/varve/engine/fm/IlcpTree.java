package dev.varve.engine.fm;

import dev.varve.bits.BitVector;
import dev.varve.bits.ByteSource;
import dev.varve.bits.PackedArray;
import dev.varve.engine.flat.OpenNodes;
import java.util.BitSet;

/**
 * Lists documents as in Theorem 1 of Gagie et al. Among a pattern's rows, those whose interleaved
 * LCP value is below its length are the first of each document. The values are in a wavelet tree
 * that is skewed toward the small ones, so reaching the m least takes O(m) nodes, and the rows'
 * documents are stored in the order of its leaves.
 *
 * <p>A node is named by the value at which it splits. {@link IlcpTreeWriter} gives the layout.
 */
final class IlcpTree {
  static final int VALUES = OpenNodes.MAX_SHARED + 1;

  /** Hears of a range of the stored documents. */
  private interface Leaves {
    void visit(int from, int to);
  }

  private final PackedArray nodeStarts;
  private final PackedArray leafStarts;
  private final BitVector bits;
  private final PackedArray documents;

  IlcpTree(ByteSource source) {
    nodeStarts = new PackedArray(source);
    leafStarts = new PackedArray(source);
    bits = new BitVector(source);
    documents = new PackedArray(source);
  }

  /** The right spine splits off 1, 2, 4 and more values, and each such group is balanced. */
  static int split(int low, int high) {
    return high == VALUES ? 2 * low + 1 : (low + high) / 2;
  }

  /** For a pattern of up to {@link OpenNodes#MAX_SHARED} bytes. */
  BitSet documents(Rows rows, int patternLength) {
    BitSet found = new BitSet();
    descend(
        0,
        VALUES,
        rows,
        patternLength,
        (from, to) -> {
          for (int i = from; i < to; i++) {
            found.set(documents.getInt(i));
          }
        });
    return found;
  }

  int documentCount(Rows rows, int patternLength) {
    int[] count = {0};
    descend(0, VALUES, rows, patternLength, (from, to) -> count[0] += to - from);
    return count[0];
  }

  /** Takes a range of the rows that have a value from {@code low} up to {@code high}. */
  private void descend(int low, int high, Rows rows, int limit, Leaves leaves) {
    if (rows.size() == 0 || low >= limit) {
      return;
    }
    if (high - low == 1) {
      leaves.visit(leafStarts.getInt(low) + rows.from(), leafStarts.getInt(low) + rows.to());
      return;
    }
    int split = split(low, high);
    long start = nodeStarts.get(split);
    long before = bits.rankOne(start);
    int from = (int) (bits.rankOne(start + rows.from()) - before);
    int to = (int) (bits.rankOne(start + rows.to()) - before);
    descend(low, split, new Rows(rows.from() - from, rows.to() - to), limit, leaves);
    descend(split, high, new Rows(from, to), limit, leaves);
  }
}
