package dev.varve.search;

import dev.varve.engine.DocumentCounts;
import dev.varve.generation.Kept;
import dev.varve.generation.Shard;
import dev.varve.match.PatternMatches;
import dev.varve.match.lines.LineFinder;
import java.util.BitSet;
import java.util.Iterator;
import org.jspecify.annotations.Nullable;

/** Answers each kind of query for one shard, in order. For one thread at a time. */
final class ShardMatches {
  private final Shard shard;
  private final PatternMatches matches;
  private final Kept kept;

  ShardMatches(Shard shard, PatternMatches matches, Kept kept) {
    this.shard = shard;
    this.matches = matches;
    this.kept = kept;
  }

  long count() {
    if (kept.isSurelyAll()) {
      return matches.count();
    }
    DocumentCounts counts = matches.countsByDocument();
    long total = 0;
    for (int i = 0; i < counts.size(); i++) {
      total += kept.test(counts.document(i)) ? counts.count(i) : 0;
    }
    return total;
  }

  int documentCount() {
    return kept.isSurelyAll() ? matches.documentCount() : documentSet().cardinality();
  }

  BitSet documentSet() {
    return kept.retainIn(matches.documents());
  }

  Cursor<Document> documents() {
    return Cursor.over(shard, documentSet(), 0);
  }

  Cursor<DocumentCount> counts() {
    return counts(shard, matches.countsByDocument(), kept);
  }

  /** Static, so that the cursor does not hold the shard's text. */
  private static Cursor<DocumentCount> counts(Shard shard, DocumentCounts counts, Kept kept) {
    return new Cursor<>() {
      private int index;

      @Override
      public @Nullable DocumentCount next() {
        while (index < counts.size()) {
          int document = counts.document(index++);
          if (kept.test(document)) {
            return new DocumentCount(new Document(shard, document), counts.count(index - 1));
          }
        }
        return null;
      }
    };
  }

  /** In every document, kept or not. */
  DocumentCounts allCounts() {
    return matches.countsByDocument();
  }

  /** The counts in the kept documents of two parts of one shard. */
  static DocumentCounts joinCounts(ShardMatches first, ShardMatches second) {
    DocumentCounts joined = new DocumentCounts();
    Cursor.interleave(first.counts(), second.counts(), DocumentCount::document).stream()
        .forEach(found -> joined.add(found.document().number(), found.count()));
    return joined;
  }

  Cursor<Occurrence> occurrencesInOrder() {
    return new OccurrenceCursor(shard, matches.occurrencesInOrder(kept));
  }

  /** Under a filter, going by document avoids reading any number of occurrences in vain. */
  Cursor<Occurrence> occurrences() {
    return kept.isSurelyAll()
        ? new OccurrenceCursor(shard, matches.occurrences())
        : occurrencesInOrder();
  }

  Cursor<Line> lines(int before, int after) {
    Iterator<dev.varve.match.lines.Line> lines =
        new LineFinder(shard.text()).lines(matches.occurrencesInOrder(kept), before, after);
    return () -> {
      if (!lines.hasNext()) {
        return null;
      }
      dev.varve.match.lines.Line line = lines.next();
      return new Line(new Document(shard, line.document()), line);
    };
  }
}
