package dev.varve.match;

import dev.varve.grammar.Fingerprints;
import dev.varve.grammar.ParsedPattern;
import java.util.List;
import java.util.function.Predicate;

/**
 * What a pattern's matches must contain: for each requirement, one of its phrases.
 *
 * @param requirements the most promising first
 * @param exact whether the phrases of the first requirement are the matches themselves
 */
record Literals(List<List<Phrase>> requirements, boolean exact) {
  boolean mayOccur(Predicate<ParsedPattern> shard, Fingerprints fingerprints) {
    return requirements.stream()
        .allMatch(
            phrases ->
                phrases.stream()
                    .map(phrase -> phrase.longestFixedPart().firstSpelling())
                    .anyMatch(
                        bytes ->
                            bytes.length == 0
                                || shard.test(new ParsedPattern(bytes, fingerprints))));
  }
}
