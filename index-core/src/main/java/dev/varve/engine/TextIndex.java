package dev.varve.engine;

import dev.varve.grammar.ParsedPattern;
import java.util.Optional;

/** The texts of one shard, numbered from 0 as in the corpus that was written. Thread-safe. */
public interface TextIndex {
  int documentCount();

  long length(int document);

  /** Copies {@code count} bytes of a document, from offset {@code from}, which must all exist. */
  void extract(int document, long from, byte[] target, int targetOffset, int count);

  Matches find(ParsedPattern pattern);

  /** The rules, for searches that walk them. Empty for an engine that stores no grammar. */
  default Optional<RuleView> rules() {
    return Optional.empty();
  }

  /** Stored counts of newlines, if the engine has them. Each call gives one for a single thread. */
  default Optional<NewlineIndex> newlines() {
    return Optional.empty();
  }
}
