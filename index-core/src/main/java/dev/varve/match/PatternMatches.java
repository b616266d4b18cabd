package dev.varve.match;

import dev.varve.engine.Matches;
import java.util.function.IntPredicate;

/** The offsets at which a pattern matches in one shard, each once. For one thread at a time. */
public interface PatternMatches extends Matches {
  @Override
  Spans occurrences();

  @Override
  Spans occurrencesInOrder(IntPredicate documents);
}
