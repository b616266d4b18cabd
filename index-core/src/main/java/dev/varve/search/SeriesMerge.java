package dev.varve.search;

import java.util.List;
import java.util.PriorityQueue;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Merges ordered results from several shards. A series lies in one shard, so names are compared
 * only where a series ends.
 */
final class SeriesMerge<T> implements Cursor<T> {
  /** A cursor with the result that it gave last. */
  record Head<T>(T result, Cursor<T> rest) {}

  private final Function<T, Document> documentOf;
  private final PriorityQueue<Head<T>> waiting;
  private Cursor<T> current = () -> null;
  private int seriesEnd;

  SeriesMerge(List<Head<T>> heads, Function<T, Document> documentOf) {
    this.documentOf = documentOf;
    waiting = new PriorityQueue<>(this::compare);
    waiting.addAll(heads);
  }

  /** Takes a cursor's first result, where most of its work is, or gives nothing if it has none. */
  static <T> List<Head<T>> start(Cursor<T> cursor) {
    T first = cursor.next();
    return first == null ? List.of() : List.of(new Head<>(first, cursor));
  }

  private int compare(Head<T> first, Head<T> second) {
    return documentOf.apply(first.result()).compareTo(documentOf.apply(second.result()));
  }

  @Override
  public @Nullable T next() {
    T result = current.next();
    if (result != null) {
      if (waiting.isEmpty() || documentOf.apply(result).number() < seriesEnd) {
        return result;
      }
      waiting.add(new Head<>(result, current));
    }
    Head<T> first = waiting.poll();
    if (first == null) {
      return null;
    }
    current = first.rest();
    seriesEnd = documentOf.apply(first.result()).seriesEnd();
    return first.result();
  }
}
