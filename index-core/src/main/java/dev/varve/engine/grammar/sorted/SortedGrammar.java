package dev.varve.engine.grammar.sorted;

import static java.util.concurrent.CompletableFuture.supplyAsync;

import dev.varve.bits.ByteSink;
import dev.varve.grammar.Corpus;
import dev.varve.grammar.Grammar;
import java.util.Arrays;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.ForkJoinTask;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * What a shard's sections are written from: the rules, flattened and numbered by reversed
 * expansion, and the grid. The grid is sorted in the pool, and its methods wait for it.
 */
public final class SortedGrammar {
  public final FlatGrammar grammar;
  public final ForkJoinPool pool;

  private final SortedStrings rules;
  private final long[] weights;
  private final CompletableFuture<SortedStrings> rows;
  private @Nullable FlatUses uses;

  private SortedGrammar(
      SortedStrings rules,
      FlatGrammar grammar,
      long[] weights,
      CompletableFuture<SortedStrings> rows,
      ForkJoinPool pool) {
    this.rules = rules;
    this.grammar = grammar;
    this.weights = weights;
    this.rows = rows;
    this.pool = pool;
  }

  /**
   * Both axes are sorted in the parser's numbering, where the rules that an edit made lie side by
   * side. No two rules of a locally consistent grammar expand alike, so those numbers never show.
   */
  public static SortedGrammar of(Corpus corpus, ForkJoinPool pool) {
    FlatGrammar parsed = Inliner.flatten(new PairGrammar(corpus));
    CompletableFuture<SortedStrings> sortingRules = supplyAsync(() -> sortRules(parsed), pool);
    CompletableFuture<StringSorter> sortingRows =
        supplyAsync(() -> StringSorter.sort(FlatStrings.rows(parsed), parsed.points()), pool);
    long[] weights = parsed.weights();
    SortedStrings rules = await(sortingRules);
    Renumbering renumbering = new Renumbering(parsed, rules.items);
    Arrays.setAll(rules.items, rank -> Grammar.FIRST_RULE + rank);
    return new SortedGrammar(
        new SortedStrings(rules.strings.renumbered(renumbering), rules.items, rules.partings),
        renumbering.grammar,
        renumbering.bySymbol(weights),
        sortingRows.thenApplyAsync(sorter -> renumberRows(sorter, renumbering), pool),
        pool);
  }

  private static SortedStrings sortRules(FlatGrammar grammar) {
    StringSorter sorter =
        StringSorter.sort(FlatStrings.reversedRules(grammar), grammar.bottomUp.clone());
    return new SortedStrings(sorter.strings, sorter.items, sorter.breakTies(rule -> rule));
  }

  /** Equal rows go by their symbol, which shortens the gaps in its column. */
  private static SortedStrings renumberRows(StringSorter sorter, Renumbering renumbering) {
    FlatGrammar grammar = renumbering.grammar;
    renumbering.translate(sorter.items);
    char[] partings = sorter.breakTies(slot -> (long) grammar.symbolAt(slot) << 32 | slot);
    return new SortedStrings(sorter.strings.renumbered(renumbering), sorter.items, partings);
  }

  /** Throws what the work threw, so that a lack of memory is still reported as one. */
  private static <T> T await(CompletableFuture<T> work) {
    try {
      return work.join();
    } catch (CompletionException e) {
      if (e.getCause() instanceof Error error) {
        throw error;
      }
      throw e.getCause() instanceof RuntimeException cause ? cause : e;
    }
  }

  /** Per symbol, how often it occurs in the parse trees of all documents. */
  public long[] weights() {
    return weights;
  }

  /** The rules by reversed expansion. */
  public SortedStrings rules() {
    return rules;
  }

  /** The points' slots, by the rest of their rule. */
  public SortedStrings rows() {
    return await(rows);
  }

  public FlatUses uses() {
    int[] slots = rows().items;
    synchronized (this) {
      if (uses == null) {
        uses = new FlatUses(grammar, slots);
      }
      return uses;
    }
  }

  /** Starts writing some bytes in the pool. */
  public ForkJoinTask<byte[]> prepare(Consumer<ByteSink> writer) {
    return pool.submit(() -> ByteSink.toArray(writer));
  }
}
