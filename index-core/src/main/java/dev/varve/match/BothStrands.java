package dev.varve.match;

import dev.varve.engine.TextIndex;
import dev.varve.grammar.ParsedPattern.RulePredicate;
import java.util.List;

/** A pattern and its reverse complement, which never match at the same offset. */
record BothStrands(CompiledPattern forward, CompiledPattern reverse) implements CompiledPattern {
  @Override
  public boolean mayOccur(RulePredicate rules) {
    return forward.mayOccur(rules) || reverse.mayOccur(rules);
  }

  @Override
  public PatternMatches find(TextIndex text) {
    return new DisjointUnion(List.of(forward.find(text), reverse.find(text)));
  }
}
