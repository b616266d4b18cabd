package dev.varve.match;

import dev.varve.engine.DocumentCounts;
import java.util.ArrayDeque;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.TreeMap;
import java.util.function.IntPredicate;

/** The matches of several searches, no two of which share an offset. */
record DisjointUnion(List<PatternMatches> parts) implements PatternMatches {
  @Override
  public long count() {
    long count = 0;
    for (PatternMatches part : parts) {
      count += part.count();
    }
    return count;
  }

  @Override
  public BitSet documents() {
    BitSet documents = new BitSet();
    parts.forEach(part -> documents.or(part.documents()));
    return documents;
  }

  @Override
  public DocumentCounts countsByDocument() {
    Map<Integer, Long> sums = new TreeMap<>();
    for (PatternMatches part : parts) {
      DocumentCounts counts = part.countsByDocument();
      for (int i = 0; i < counts.size(); i++) {
        sums.merge(counts.document(i), counts.count(i), Long::sum);
      }
    }
    DocumentCounts merged = new DocumentCounts();
    sums.forEach(merged::add);
    return merged;
  }

  @Override
  public Spans occurrences() {
    return new Merge(parts.stream().map(PatternMatches::occurrences).toList(), new ArrayDeque<>());
  }

  @Override
  public Spans occurrencesInOrder(IntPredicate documents) {
    return new Merge(
        parts.stream().map(part -> part.occurrencesInOrder(documents)).toList(),
        new PriorityQueue<>(
            Comparator.comparingInt(Spans::document).thenComparingLong(Spans::offset)));
  }

  /** Shows the cursor at the head of a queue, whose discipline sets the order. */
  private static final class Merge implements Spans {
    private final Queue<Spans> cursors;
    private boolean started;

    Merge(List<Spans> parts, Queue<Spans> cursors) {
      this.cursors = cursors;
      parts.forEach(this::advance);
    }

    @Override
    public boolean next() {
      if (started && !cursors.isEmpty()) {
        advance(cursors.remove());
      }
      started = true;
      return !cursors.isEmpty();
    }

    private void advance(Spans cursor) {
      if (cursor.next()) {
        cursors.add(cursor);
      }
    }

    @Override
    public int document() {
      return cursors.element().document();
    }

    @Override
    public long offset() {
      return cursors.element().offset();
    }

    @Override
    public long lengthUpTo(long limit) {
      return cursors.element().lengthUpTo(limit);
    }

    @Override
    public boolean reverseStrand() {
      return cursors.element().reverseStrand();
    }
  }
}
