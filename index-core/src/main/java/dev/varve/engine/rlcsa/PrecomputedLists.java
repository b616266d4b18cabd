package dev.varve.engine.rlcsa;

import dev.varve.bits.ByteSource;
import dev.varve.bits.PackedArray;
import java.util.BitSet;

/** Lists by joining the highest stored sets inside a range and locating the rows between them. */
final class PrecomputedLists implements Listing {
  private final Locator locator;
  private final PackedArray keys;
  private final PackedArray setOfNode;
  private final PackedArray nextPositions;
  private final SetGrammar sets;

  PrecomputedLists(ByteSource source, Locator locator) {
    this.locator = locator;
    keys = new PackedArray(source);
    setOfNode = new PackedArray(source);
    nextPositions = new PackedArray(source);
    sets = new SetGrammar(source);
  }

  /** Orders ranges of rows by their start, the longer first. */
  static long key(int from, int to) {
    return (long) from << 32 | (Integer.MAX_VALUE - to);
  }

  @Override
  public BitSet documents(RowRange rows, int patternLength) {
    BitSet documents = new BitSet();
    long[] bitmap = sets.newBitmap();
    int row = rows.from();
    int position = locator.first(rows);
    int node = 0;
    while (row < rows.to()) {
      node = keys.lowerBound(node, keys.size(), key(row, rows.to()));
      int nodeStart = node < keys.size() ? (int) (keys.get(node) >>> 32) : rows.to();
      locator.addDocuments(position, Math.min(nodeStart, rows.to()) - row, documents);
      if (nodeStart >= rows.to()) {
        break;
      }
      sets.addTo(bitmap, setOfNode.getInt(node));
      row = Integer.MAX_VALUE - (int) keys.get(node);
      position = nextPositions.getInt(node);
    }
    documents.or(BitSet.valueOf(bitmap));
    return documents;
  }
}
