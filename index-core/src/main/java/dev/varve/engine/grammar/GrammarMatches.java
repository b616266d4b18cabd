package dev.varve.engine.grammar;

import dev.varve.bits.IntList;
import dev.varve.engine.DocumentCounts;
import dev.varve.engine.Matches;
import dev.varve.engine.Occurrences;
import java.util.BitSet;
import java.util.function.IntPredicate;
import java.util.function.Supplier;

/** Answers each question about a set of seeds by the walk that suits it. */
class GrammarMatches implements Matches {
  private final Grid grid;
  private final DocumentRanges ranges;
  private final Supplier<SeedCursor> seeds;

  GrammarMatches(Grid grid, DocumentRanges ranges, Supplier<SeedCursor> seeds) {
    this.grid = grid;
    this.ranges = ranges;
    this.seeds = seeds;
  }

  final SeedCursor seeds() {
    return seeds.get();
  }

  @Override
  public long count() {
    long total = 0;
    for (SeedCursor cursor = seeds(); cursor.next(); ) {
      total += cursor.count() * grid.rules.weight(cursor.symbol);
    }
    return total;
  }

  /** Climbs through each rule once, and no further where its documents are stored. */
  @Override
  public BitSet documents() {
    BitSet documents = new BitSet();
    BitSet seen = new BitSet(grid.rules.symbolCount());
    IntList queue = new IntList();
    for (SeedCursor cursor = seeds(); cursor.next(); ) {
      enqueue(cursor.symbol, seen, queue);
    }
    Uses uses = new Uses(grid);
    for (int i = 0; i < queue.size(); i++) {
      if (ranges.addTo(documents, queue.get(i))) {
        continue;
      }
      for (uses.open(queue.get(i)); uses.next(); ) {
        if (uses.isDocument()) {
          documents.set(uses.parent());
        } else {
          enqueue(uses.parent(), seen, queue);
        }
      }
    }
    return documents;
  }

  private static void enqueue(int symbol, BitSet seen, IntList queue) {
    if (!seen.get(symbol)) {
      seen.set(symbol);
      queue.add(symbol);
    }
  }

  @Override
  public DocumentCounts countsByDocument() {
    return new Ancestors(grid, seeds()).countByDocument();
  }

  @Override
  public Occurrences occurrences() {
    return new Climber(grid, seeds());
  }

  @Override
  public Occurrences occurrencesInOrder(IntPredicate documents) {
    return new Descender(new Ancestors(grid, seeds()), grid.rules, documents);
  }
}
