package dev.varve.engine;

import dev.varve.bits.IntList;
import dev.varve.bits.LongList;

/** Documents in increasing order, each with a positive number of occurrences. */
public final class DocumentCounts {
  private final IntList documents = new IntList();
  private final LongList counts = new LongList();

  /** Adds to the last document's count, or starts a later document's. */
  public void add(int document, long count) {
    int last = documents.size() - 1;
    if (last >= 0 && documents.get(last) == document) {
      counts.set(last, counts.get(last) + count);
    } else {
      documents.add(document);
      counts.add(count);
    }
  }

  public int size() {
    return documents.size();
  }

  public int document(int index) {
    return documents.get(index);
  }

  public long count(int index) {
    return counts.get(index);
  }
}
