package dev.varve.match;

import dev.varve.engine.Matches;
import dev.varve.engine.RuleView;
import dev.varve.engine.TextIndex;
import dev.varve.filter.Requirement;
import dev.varve.grammar.Fingerprints;
import dev.varve.grammar.Grammar;
import dev.varve.match.automaton.Nfa;
import dev.varve.match.scan.AnchorRanges;
import dev.varve.match.scan.AnchoredSearch;
import dev.varve.match.scan.Anchors;
import dev.varve.match.scan.DocumentReader;
import dev.varve.match.scan.GrammarSearch;
import dev.varve.match.scan.LongestMatch;
import dev.varve.match.scan.MatchesByDocument;
import dev.varve.match.scan.StreamSearch;
import dev.varve.match.syntax.Language;
import dev.varve.match.syntax.RequiredPhrases;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A pattern that is more than a literal. Picks, for each shard, the cheapest exact search. */
final class AutomatonPattern implements CompiledPattern {
  /** Anchors that are fewer bytes apart than this, on average, would not save any work. */
  private static final int MIN_ANCHOR_DISTANCE = 256;

  private final Language language;
  private final Nfa reversed;
  private final @Nullable Nfa forwardStrand;
  private final Fingerprints fingerprints;

  /** Takes the part of the language that is on the forward strand, or null if all of it is. */
  AutomatonPattern(Language language, @Nullable Nfa forwardStrand, Fingerprints fingerprints) {
    this.language = language;
    this.reversed = language.automaton().reversed();
    this.forwardStrand = forwardStrand;
    this.fingerprints = fingerprints;
  }

  @Override
  public Requirement requirement() {
    return language.literals().requirement();
  }

  @Override
  public PatternMatches find(TextIndex text) {
    MeasuredMatches.Measure measure = measure(text);
    return new DisjointUnion(
        starts(text).stream()
            .<PatternMatches>map(starts -> new MeasuredMatches(starts, measure))
            .toList());
  }

  private List<Matches> starts(TextIndex text) {
    Anchors rarest = null;
    for (RequiredPhrases requirement : language.literals().requirements()) {
      Anchors anchors = new Anchors(requirement, text, fingerprints);
      boolean exact = rarest == null && language.literals().exact() && anchors.spellWholePhrases();
      if (exact || anchors.count() == 0) {
        return anchors.list().stream().map(Anchors.Anchor::matches).toList();
      }
      if (rarest == null || anchors.count() < rarest.count()) {
        rarest = anchors;
      }
    }
    RuleView rules = text.rules().orElse(null);
    if (rules == null) {
      return List.of(withoutRules(text, rarest));
    }
    if (rarest != null && rarest.count() <= textBytes(rules) / MIN_ANCHOR_DISTANCE) {
      Optional<List<Matches>> near = new AnchoredSearch(rules, reversed, language, rarest).run();
      if (near.isPresent()) {
        return near.get();
      }
    }
    return List.of(new MatchesByDocument(new GrammarSearch(rules, reversed), allDocuments(text)));
  }

  private Matches withoutRules(TextIndex text, @Nullable Anchors anchors) {
    if (anchors != null && holdsAtLeast(text, anchors.count() * MIN_ANCHOR_DISTANCE)) {
      return AnchorRanges.search(text, reversed, language.maxLength(), anchors);
    }
    BitSet documents = anchors == null ? allDocuments(text) : anchors.documents();
    return new MatchesByDocument(new StreamSearch(text, reversed), documents);
  }

  private static boolean holdsAtLeast(TextIndex text, long bytes) {
    long missing = bytes;
    for (int document = 0; document < text.documentCount() && missing > 0; document++) {
      missing -= text.length(document);
    }
    return missing <= 0;
  }

  private static long textBytes(RuleView rules) {
    return IntStream.range(0, Grammar.FIRST_RULE).mapToLong(rules::weight).sum();
  }

  private static BitSet allDocuments(TextIndex text) {
    BitSet documents = new BitSet();
    documents.set(0, text.documentCount());
    return documents;
  }

  private MeasuredMatches.Measure measure(TextIndex text) {
    DocumentReader reader = new DocumentReader(text);
    LongestMatch anyStrand = new LongestMatch(language.automaton(), reader);
    LongestMatch forward = forwardStrand == null ? null : new LongestMatch(forwardStrand, reader);
    return new MeasuredMatches.Measure() {
      @Override
      public long length(int document, long offset, long enough) {
        return anyStrand.lengthAt(document, offset, enough);
      }

      @Override
      public boolean reverseStrand(int document, long offset) {
        return forward != null && forward.lengthAt(document, offset, 1) == 0;
      }
    };
  }
}
