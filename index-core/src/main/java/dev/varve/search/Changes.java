package dev.varve.search;

import static dev.varve.documents.DocumentLayout.NONE;

import dev.varve.bits.IntList;
import dev.varve.documents.DocumentTable;
import dev.varve.documents.Revision;
import dev.varve.engine.DocumentCounts;
import java.util.BitSet;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/**
 * The versions in a shard that changed a pattern's count. Only a document that matches, or that
 * follows one, can have done so, and no others are looked at.
 */
final class Changes implements Cursor<Change> {
  private final Shard shard;
  private final DocumentTable table;
  private final DocumentCounts counts;
  private final IntPredicate kept;
  private final BitSet candidates = new BitSet();
  private final IntList hidden = new IntList();
  private int from;

  /** The first entry of the counts that is not before the last candidate. */
  private int entry;

  Changes(Shard shard, DocumentCounts counts, IntPredicate kept) {
    this.shard = shard;
    this.table = shard.documents();
    this.counts = counts;
    this.kept = kept;
    int runStart = 0;
    for (int i = 0; i < counts.size(); i++) {
      int end = counts.document(i) + 1;
      if (i + 1 == counts.size() || counts.document(i + 1) != end) {
        candidates.set(counts.document(runStart), end);
        table.links().forEachFollower(counts.document(runStart), end, this::addFollower);
        runStart = i + 1;
      }
    }
    while (!hidden.isEmpty()) {
      int document = hidden.removeLast();
      table.links().forEachFollower(document, document + 1, this::addFollower);
    }
  }

  private void addFollower(int document) {
    if (isHidden(document)) {
      hidden.add(document);
    } else {
      candidates.set(document);
    }
  }

  @Override
  public @Nullable Change next() {
    for (int document = candidates.nextSetBit(from);
        document >= 0;
        document = candidates.nextSetBit(from)) {
      from = document + 1;
      while (entry < counts.size() && counts.document(entry) < document) {
        entry++;
      }
      if (kept.test(document)) {
        long before = countIn(visibleBefore(document));
        long after = countIn(document);
        if (before != after) {
          return new Change(new Document(shard, document), before, after);
        }
      }
    }
    return null;
  }

  private int visibleBefore(int document) {
    int followed = table.links().follows(document);
    while (followed != NONE && isHidden(followed)) {
      followed = table.links().follows(followed);
    }
    return followed;
  }

  private long countIn(int document) {
    // Nearly every document asked for is the candidate or the one just before it.
    int low = entry > 0 && counts.document(entry - 1) <= document ? entry - 1 : 0;
    int high = entry < counts.size() && counts.document(entry) >= document ? entry : counts.size();
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (counts.document(middle) < document) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low < counts.size() && counts.document(low) == document ? counts.count(low) : 0;
  }

  private boolean isHidden(int document) {
    return table.kind(document) == Revision.Kind.HIDDEN;
  }
}
