package dev.varve.engine.grammar.listing;

import dev.varve.bits.ByteSink;
import dev.varve.bits.ByteSource;
import dev.varve.bits.EliasFano;
import dev.varve.bits.IntList;
import dev.varve.bits.LongList;
import dev.varve.bits.MonotoneArray;
import dev.varve.bits.PackedArray;
import java.util.BitSet;

/** Lists of documents, coded as ranges, with access to any element (section 5.1). */
public final class RangeLists {
  /** Per list, and one more, its first range. */
  private final MonotoneArray firstRanges;

  /** Per range, its first document and the one after its last. */
  private final PackedArray bounds;

  /** Per range, and one more, the documents in all ranges before it. */
  private final EliasFano documentsBefore;

  public RangeLists(ByteSource source) {
    firstRanges = new MonotoneArray(source);
    bounds = new PackedArray(source);
    documentsBefore = new EliasFano(source);
  }

  public static void write(ByteSink sink, int[][] lists) {
    IntList firstRanges = new IntList();
    IntList allBounds = new IntList();
    LongList before = new LongList();
    before.add(0);
    for (int[] bounds : lists) {
      firstRanges.add(allBounds.size() / 2);
      for (int i = 0; i < bounds.length; i += 2) {
        allBounds.add(bounds[i]);
        allBounds.add(bounds[i + 1]);
        before.add(before.get(before.size() - 1) + bounds[i + 1] - bounds[i]);
      }
    }
    firstRanges.add(allBounds.size() / 2);
    MonotoneArray.write(sink, firstRanges.size(), firstRanges::get);
    PackedArray.write(sink, allBounds.size(), allBounds::get);
    EliasFano.write(sink, before.size(), before::get);
  }

  public void addTo(BitSet documents, int list) {
    for (int range = firstRanges.getInt(list), end = firstRanges.getInt(list + 1);
        range < end;
        range++) {
      documents.set(bounds.getInt(2 * range), bounds.getInt(2 * range + 1));
    }
  }

  /** Adds a list's documents from an index on until one is there already, and counts the added. */
  int addWhileNew(BitSet documents, int list, int index) {
    long start = documentsBefore.get(firstRanges.getInt(list)) + index;
    long position = start;
    int end = firstRanges.getInt(list + 1);
    for (int range = documentsBefore.lowerBound(start + 1) - 1; range < end; range++) {
      int from = bounds.getInt(2 * range) + (int) (position - documentsBefore.get(range));
      int to = bounds.getInt(2 * range + 1);
      int known = documents.nextSetBit(from);
      int stop = known < 0 ? to : Math.min(known, to);
      documents.set(from, stop);
      position += stop - from;
      if (stop < to) {
        break;
      }
    }
    return (int) (position - start);
  }

  int get(int list, int index) {
    long position = documentsBefore.get(firstRanges.getInt(list)) + index;
    int range = documentsBefore.lowerBound(position + 1) - 1;
    return bounds.getInt(2 * range) + (int) (position - documentsBefore.get(range));
  }
}
