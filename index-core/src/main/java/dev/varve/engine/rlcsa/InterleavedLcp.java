package dev.varve.engine.rlcsa;

import dev.varve.bits.ByteSource;
import dev.varve.bits.EliasFano;
import dev.varve.bits.IntList;
import dev.varve.bits.PackedArray;
import dev.varve.bits.RangeMinimum;
import dev.varve.engine.flat.DocumentBounds;
import dev.varve.engine.flat.OpenNodes;
import dev.varve.store.section.SectionReader;
import java.util.BitSet;

/**
 * Lists and counts documents by the interleaved LCP array. Among a pattern's rows, those with a
 * value below its length are the first of each document (Gagie et al., Lemma 1).
 */
final class InterleavedLcp implements Listing {
  private final Locator locator;
  private final DocumentBounds bounds;
  private final EliasFano firstRows;
  private final PackedArray firstPositions;
  private final RangeMinimum minima;
  private final EliasFano keys;
  private final EliasFano totals;

  InterleavedLcp(SectionReader shard, Locator locator, DocumentBounds bounds) {
    this.locator = locator;
    this.bounds = bounds;
    ByteSource runs = shard.section(InterleavedLcpWriter.RUNS);
    firstRows = new EliasFano(runs);
    firstPositions = new PackedArray(runs);
    minima = new RangeMinimum(runs);
    ByteSource counts = shard.section(InterleavedLcpWriter.COUNTS);
    keys = new EliasFano(counts);
    totals = new EliasFano(counts);
  }

  /** Goes from left to right, so a least value whose document is known ends its range (Lemma 3). */
  @Override
  public BitSet documents(RowRange rows, int patternLength) {
    if (patternLength > OpenNodes.MAX_SHARED) {
      return Listing.bruteForce(locator).documents(rows, patternLength);
    }
    BitSet documents = new BitSet();
    IntList pending = new IntList();
    pending.add(firstRows.lowerBound(rows.from() + 1L) - 1);
    pending.add(firstRows.lowerBound(rows.to()));
    while (!pending.isEmpty()) {
      int to = pending.removeLast();
      int from = pending.removeLast();
      int run = from < to ? minima.leftmostMinimum(from, to) : -1;
      if (run >= 0 && addIfNew(run, rows, documents)) {
        pending.add(run + 1);
        pending.add(to);
        pending.add(from);
        pending.add(run);
      }
    }
    return documents;
  }

  /** Adds up the rows of each value below the pattern's length, and locates none (Theorem 3). */
  @Override
  public int documentCount(RowRange rows, int patternLength) {
    if (patternLength > OpenNodes.MAX_SHARED) {
      return documents(rows, patternLength).cardinality();
    }
    long count = 0;
    for (long value = 0; value < patternLength; value++) {
      long base = value * bounds.textLength();
      count += rowsBefore(base + rows.to()) - rowsBefore(base + rows.from());
    }
    return (int) count;
  }

  private boolean addIfNew(int run, RowRange rows, BitSet documents) {
    int start = (int) firstRows.get(run);
    int position = start < rows.from() ? locator.first(rows) : firstPositions.getInt(run);
    if (documents.get(bounds.documentAt(position))) {
      return false;
    }
    int end = (int) Math.min(rows.to(), firstRows.get(run + 1));
    locator.addDocuments(position, end - Math.max(start, rows.from()), documents);
    return true;
  }

  private long rowsBefore(long key) {
    int runs = keys.lowerBound(key);
    return runs == 0
        ? 0
        : Math.min(totals.get(runs), totals.get(runs - 1) + key - keys.get(runs - 1));
  }
}
