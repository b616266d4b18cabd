package dev.varve.search;

import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;

/** Picks the documents with the most occurrences, holding no more than it returns. */
final class Ranking {
  private static final Comparator<DocumentCount> MOST_FIRST =
      Comparator.comparingLong(DocumentCount::count)
          .reversed()
          .thenComparing(DocumentCount::document);

  private Ranking() {}

  static List<DocumentCount> top(Cursor<DocumentCount> candidates, int limit) {
    PriorityQueue<DocumentCount> best = new PriorityQueue<>(MOST_FIRST.reversed());
    candidates.stream()
        .forEach(
            candidate -> {
              if (best.size() < limit) {
                best.add(candidate);
              } else if (limit > 0 && MOST_FIRST.compare(candidate, best.element()) < 0) {
                best.remove();
                best.add(candidate);
              }
            });
    return best.stream().sorted(MOST_FIRST).toList();
  }
}
