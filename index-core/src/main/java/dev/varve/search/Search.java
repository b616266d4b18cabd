package dev.varve.search;

import dev.varve.documents.DocumentTable;
import dev.varve.grammar.ParsedPattern;
import dev.varve.match.CompiledPattern;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** A query, prepared once for all shards of a generation. Thread-safe. */
final class Search {
  private record Condition(Search search, boolean wanted) {}

  /** The pattern for each kind of text. In an index with only one kind, they are the same. */
  private final CompiledPattern verbatim;

  private final CompiledPattern upperCased;
  private final @Nullable Selection selection;
  private final List<Condition> conditions = new ArrayList<>();

  Search(Query query, Generation generation) {
    boolean onlyUpperCased = !generation.hasVerbatimSources();
    verbatim =
        CompiledPattern.compile(
            query.pattern, query.options(onlyUpperCased), generation.fingerprints());
    upperCased =
        onlyUpperCased || !generation.hasUpperCasedSources()
            ? verbatim
            : CompiledPattern.compile(
                query.pattern, query.options(true), generation.fingerprints());
    selection = generation.select(query.filter);
    for (Query.Condition condition : query.conditions) {
      conditions.add(new Condition(new Search(condition.query(), generation), condition.wanted()));
    }
  }

  /** Runs a task on each part of a shard's matches. A shard that is ruled out is not opened. */
  <T> List<T> in(ShardFile file, Function<ShardMatches, T> task) {
    if (!file.mayHold(this::mayOccur)) {
      return List.of();
    }
    List<T> results = new ArrayList<>(1);
    for (ShardMatches part : in(file.open())) {
      results.add(task.apply(part));
    }
    return results;
  }

  private boolean mayOccur(Predicate<ParsedPattern> filter) {
    return (verbatim.mayOccur(filter) || (upperCased != verbatim && upperCased.mayOccur(filter)))
        && conditions.stream().allMatch(other -> !other.wanted || other.search.mayOccur(filter));
  }

  /** A shard's matches: in two parts, of whole series each, if only some were upper-cased. */
  private List<ShardMatches> in(Shard shard) {
    BitSet kept = keptIn(shard);
    if (kept != null && kept.isEmpty()) {
      return List.of();
    }
    DocumentTable table = shard.documents();
    int upperCasedCount = table.upperCasedCount();
    if (upperCased == verbatim || upperCasedCount == 0 || upperCasedCount == table.size()) {
      CompiledPattern pattern = upperCasedCount == 0 ? verbatim : upperCased;
      return List.of(new ShardMatches(shard, pattern.find(shard.text()), kept));
    }
    BitSet upperCasedKept = table.upperCasedDocuments();
    BitSet verbatimKept = copyOf(kept, shard);
    upperCasedKept.and(verbatimKept);
    verbatimKept.andNot(upperCasedKept);
    return List.of(
        new ShardMatches(shard, verbatim.find(shard.text()), verbatimKept),
        new ShardMatches(shard, upperCased.find(shard.text()), upperCasedKept));
  }

  /** The documents that pass the filter and the conditions; null for all. */
  private @Nullable BitSet keptIn(Shard shard) {
    BitSet selected = selection == null ? null : selection.in(shard);
    if (conditions.isEmpty()) {
      return selected;
    }
    BitSet kept = copyOf(selected, shard);
    for (int i = 0; i < conditions.size() && !kept.isEmpty(); i++) {
      BitSet matching = new BitSet();
      conditions.get(i).search.in(shard).forEach(part -> matching.or(part.documentSet()));
      if (conditions.get(i).wanted) {
        kept.and(matching);
      } else {
        kept.andNot(matching);
      }
    }
    return kept;
  }

  private static BitSet copyOf(@Nullable BitSet documents, Shard shard) {
    // Not clone(), which trims the original while other threads read it.
    return documents == null ? shard.all() : BitSet.valueOf(documents.toLongArray());
  }
}
