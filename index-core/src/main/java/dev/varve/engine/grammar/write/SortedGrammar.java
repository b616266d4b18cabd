package dev.varve.engine.grammar.write;

import dev.varve.bits.ByteSink;
import dev.varve.grammar.Corpus;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.ForkJoinTask;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * What a shard's sections are written from: the rules, flattened and numbered by reversed
 * expansion, and the grid. The grid is sorted in the pool, and its methods wait for it.
 */
final class SortedGrammar {
  final FlatGrammar grammar;
  final ForkJoinPool pool;

  private final SortedStrings rules;
  private final ForkJoinTask<long[]> weights;
  private final ForkJoinTask<SortedStrings> rows;
  private @Nullable FlatUses uses;

  private SortedGrammar(FlatGrammar grammar, SortedStrings rules, ForkJoinPool pool) {
    this.grammar = grammar;
    this.rules = rules;
    this.pool = pool;
    weights = pool.submit(grammar::weights);
    rows = pool.submit(() -> sortRows(grammar));
  }

  /**
   * No two rules of a locally consistent grammar expand alike, so their old numbers never show.
   *
   * @param pointsPerRule what a rule costs the {@link Inliner}, in points of the grid
   */
  static SortedGrammar of(Corpus corpus, int pointsPerRule, ForkJoinPool pool) {
    FlatGrammar flat = Inliner.flatten(new PairGrammar(corpus), pointsPerRule);
    FlatStrings strings = FlatStrings.reversedRules(flat);
    int[] rules = flat.bottomUp.clone();
    pool.submit(() -> StringSorter.sort(strings, rules, rule -> rule)).join();
    return new SortedGrammar(flat.renumbered(rules), new SortedStrings(strings, rules), pool);
  }

  /** Equal rows go by their symbol, which shortens the gaps in its column. */
  private static SortedStrings sortRows(FlatGrammar grammar) {
    FlatStrings strings = FlatStrings.rows(grammar);
    int[] rows = grammar.points();
    StringSorter.sort(strings, rows, slot -> (long) grammar.symbolAt(slot) << 32 | slot);
    return new SortedStrings(strings, rows);
  }

  /** Per symbol, how often it occurs in the parse trees of all documents. */
  long[] weights() {
    return weights.join();
  }

  /** The rules by reversed expansion. Its items have meaning only for its own strings. */
  SortedStrings rules() {
    return rules;
  }

  /** The points' slots, by the rest of their rule. */
  SortedStrings rows() {
    return rows.join();
  }

  FlatUses uses() {
    int[] slots = rows().items;
    synchronized (this) {
      if (uses == null) {
        uses = new FlatUses(grammar, slots);
      }
      return uses;
    }
  }

  /** Starts writing some bytes in the pool. */
  ForkJoinTask<byte[]> prepare(Consumer<ByteSink> writer) {
    return pool.submit(() -> ByteSink.toArray(writer));
  }
}
