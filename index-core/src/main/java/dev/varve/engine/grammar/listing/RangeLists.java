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

  private final PackedArray firstDocuments;

  /** Per range, and one more, the documents in all ranges before it. */
  private final EliasFano documentsBefore;

  public RangeLists(ByteSource source) {
    firstRanges = new MonotoneArray(source);
    firstDocuments = new PackedArray(source);
    documentsBefore = new EliasFano(source);
  }

  public static void write(ByteSink sink, int[][] lists) {
    IntList firstRanges = new IntList();
    IntList firstDocuments = new IntList();
    LongList before = new LongList();
    before.add(0);
    for (int[] bounds : lists) {
      firstRanges.add(firstDocuments.size());
      for (int i = 0; i < bounds.length; i += 2) {
        firstDocuments.add(bounds[i]);
        before.add(before.get(before.size() - 1) + bounds[i + 1] - bounds[i]);
      }
    }
    firstRanges.add(firstDocuments.size());
    MonotoneArray.write(sink, firstRanges.size(), firstRanges::get);
    PackedArray.write(sink, firstDocuments.size(), firstDocuments::get);
    EliasFano.write(sink, before.size(), before::get);
  }

  public void addTo(BitSet documents, int list) {
    int range = firstRanges.getInt(list);
    long before = documentsBefore.get(range);
    for (int end = firstRanges.getInt(list + 1); range < end; range++) {
      int from = firstDocuments.getInt(range);
      long after = documentsBefore.get(range + 1);
      documents.set(from, from + (int) (after - before));
      before = after;
    }
  }

  /** Adds a list's documents from an index on until one is there already, and counts the added. */
  int addWhileNew(BitSet documents, int list, int index) {
    long start = documentsBefore.get(firstRanges.getInt(list)) + index;
    long position = start;
    int end = firstRanges.getInt(list + 1);
    for (int range = documentsBefore.lowerBound(start + 1) - 1; range < end; range++) {
      int from = firstDocuments.getInt(range) + (int) (position - documentsBefore.get(range));
      int to = from + (int) (documentsBefore.get(range + 1) - position);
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
    return firstDocuments.getInt(range) + (int) (position - documentsBefore.get(range));
  }
}
