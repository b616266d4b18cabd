package dev.varve.engine.grammar.locate;

import static dev.varve.engine.EngineConformance.assertMatches;
import static org.assertj.core.api.Assertions.assertThat;

import dev.varve.engine.Matches;
import dev.varve.engine.Occurrences;
import dev.varve.engine.TextIndex;
import dev.varve.engine.Tune;
import dev.varve.engine.grammar.GrammarIndex;
import dev.varve.engine.grammar.grid.KeySamples;
import dev.varve.engine.grammar.write.GrammarIndexWriter;
import dev.varve.grammar.Corpus;
import dev.varve.grammar.Fingerprints;
import dev.varve.grammar.Grammar;
import dev.varve.grammar.ParsedPattern;
import dev.varve.testing.Corpora;
import dev.varve.testing.MemorySections;
import dev.varve.testing.Scan;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class ClimberTest {
  /**
   * Paths that branch at each record have fewer than two records for each of their ends. A run
   * takes three look-ups to branch.
   */
  private static final double STEPS_PER_OCCURRENCE = 3;

  @Test
  void recordsForAllSymbolsMatchAScan() {
    Corpora.all(1)
        .forEach(
            (name, documents) -> {
              TextIndex index = index(documents, Tune.FAST);
              for (byte[] pattern : Corpora.patterns(documents, new Random(2), 40)) {
                assertMatches(find(index, pattern), Scan.hits(documents, pattern));
                assertThat(stepsPerOccurrence(index, pattern))
                    .as(name)
                    .isLessThanOrEqualTo(STEPS_PER_OCCURRENCE);
              }
            });
  }

  /** The balanced shard climbs the same paths, but looks up more at a symbol without records. */
  @Test
  void stepsFollowTheOccurrencesAsACorpusGrows() {
    int[][] versionsAndLengths = {{4, 1000}, {40, 1000}, {400, 1000}, {4, 10_000}, {4, 100_000}};
    double mostIfBalanced = 0;
    for (int[] size : versionsAndLengths) {
      Random random = new Random(3);
      List<byte[]> documents = Corpora.versions(random, size[0], size[1], 4);
      List<byte[]> patterns = Corpora.patterns(documents, random, 100);
      double fast = mostStepsPerOccurrence(index(documents, Tune.FAST), patterns);
      double balanced = mostStepsPerOccurrence(index(documents, Tune.BALANCED), patterns);

      assertThat(fast)
          .as("%d versions of %d bytes", size[0], size[1])
          .isBetween(1.0, STEPS_PER_OCCURRENCE)
          .isLessThan(balanced);
      mostIfBalanced = Math.max(mostIfBalanced, balanced);
    }
    assertThat(mostIfBalanced).isGreaterThan(STEPS_PER_OCCURRENCE);
  }

  @ParameterizedTest
  @EnumSource(names = {"BALANCED", "FAST"})
  void theFirstOccurrenceDoesNotPayForTheRest(Tune tune) {
    TextIndex index = index(Corpora.versions(new Random(4), 10, 50_000, 4), tune);
    Matches matches = find(index, Corpora.bytes("a"));
    Climber climber = (Climber) matches.occurrences();

    assertThat(climber.next()).isTrue();
    assertThat(climber.steps()).isLessThan(matches.count() / 50);
  }

  /** Each rule extends the one before. Every other is a document, and the rest have one use. */
  @ParameterizedTest
  @EnumSource(names = {"BALANCED", "FAST"})
  void aTallGrammarMatchesAScan(Tune tune) {
    Random random = new Random(5);
    byte[] text = Corpora.randomBytes(random, 1500, 3);
    Grammar grammar = new Grammar(Fingerprints.DEFAULT);
    List<byte[]> documents = new ArrayList<>();
    int[] roots = new int[text.length / 2];
    for (int i = 1, rule = text[0]; i < text.length; i++) {
      rule = grammar.block(new int[] {rule, text[i]}, 0, 2);
      if (i % 2 == 1) {
        roots[documents.size()] = rule;
        documents.add(Arrays.copyOf(text, i + 1));
      }
    }
    TextIndex index = index(new Corpus(grammar, roots), tune, ClimberTest::everyCut);

    for (int i = 0; i < 30; i++) {
      int from = i == 0 ? 0 : random.nextInt(text.length - 12);
      byte[] pattern = Arrays.copyOfRange(text, from, from + 4 + random.nextInt(8));
      assertMatches(find(index, pattern), Scan.hits(documents, pattern));
      if (tune == Tune.FAST) {
        assertThat(stepsPerOccurrence(index, pattern)).isLessThanOrEqualTo(STEPS_PER_OCCURRENCE);
      }
    }
  }

  /** Runs of runs, with one use or several, in which a symbol has more uses than fit a batch. */
  @ParameterizedTest
  @EnumSource(names = {"BALANCED", "FAST"})
  void nestedRunsMatchAScan(Tune tune) {
    List<byte[]> documents = new ArrayList<>();
    String nested = "ab";
    for (int level = 0; level < 9; level++) {
      nested = nested.repeat(2 + level % 2) + (char) ('c' + level);
      documents.add(Corpora.bytes(level % 3 == 0 ? nested.repeat(2) : ""));
    }
    documents.add(Corpora.bytes(nested));
    for (int copies = 1; copies < 200; copies++) {
      documents.add(Corpora.bytes("ab".repeat(copies) + "-".repeat(copies % 3)));
    }
    TextIndex index = index(documents, tune);

    for (byte[] pattern : Corpora.texts("a", "ab", "ba", "ababa", "bc", "bca", "cd", "b-", "j")) {
      assertMatches(find(index, pattern), Scan.hits(documents, pattern));
    }
  }

  @Test
  void aRecordMayBeWiderThanOneRead() {
    long length = 1L << 54;
    Grammar grammar = new Grammar(Fingerprints.DEFAULT);
    int[] roots = new int[40];
    Arrays.fill(roots, grammar.block(new int[] {grammar.run('n', length), 'x'}, 0, 2));
    TextIndex index = index(new Corpus(grammar, roots), Tune.FAST, ParsedPattern::cuts);

    Occurrences occurrences = find(index, Corpora.bytes("x")).occurrences();
    List<Integer> documents = new ArrayList<>();
    while (occurrences.next()) {
      assertThat(occurrences.offset()).isEqualTo(length);
      documents.add(occurrences.document());
    }
    assertThat(documents).hasSize(roots.length).doesNotHaveDuplicates();
  }

  private static double mostStepsPerOccurrence(TextIndex index, List<byte[]> patterns) {
    return patterns.stream().mapToDouble(each -> stepsPerOccurrence(index, each)).max().orElse(0);
  }

  private static double stepsPerOccurrence(TextIndex index, byte[] pattern) {
    Matches matches = find(index, pattern);
    Climber climber = (Climber) matches.occurrences();
    long found = 0;
    while (climber.next()) {
      found++;
    }
    assertThat(found).isEqualTo(matches.count());
    return (double) climber.steps() / Math.max(1, found);
  }

  private static TextIndex index(List<byte[]> documents, Tune tune) {
    return index(Corpus.parse(documents, Fingerprints.DEFAULT), tune, ParsedPattern::cuts);
  }

  private static TextIndex index(Corpus corpus, Tune tune, Function<ParsedPattern, int[]> cuts) {
    MemorySections shard = new MemorySections();
    GrammarIndexWriter.write(corpus, KeySamples.CODEC, "ranges", tune, 1, shard);
    return new GrammarIndex(shard, KeySamples.CODEC, cuts);
  }

  private static int[] everyCut(ParsedPattern pattern) {
    return IntStream.range(1, pattern.bytes().length).toArray();
  }

  private static Matches find(TextIndex index, byte[] pattern) {
    return index.find(new ParsedPattern(pattern, Fingerprints.DEFAULT));
  }
}
