package dev.varve.grammar;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import dev.varve.testing.Corpora;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ParserTest {
  @ParameterizedTest
  @ValueSource(ints = {64, 3, 1})
  void replayingGivesThePlainParse(int fingerprintBits) {
    Random random = new Random(fingerprintBits);
    List<byte[]> documents = new ArrayList<>();
    Corpora.all(fingerprintBits).values().forEach(documents::addAll);
    // A weak fingerprint makes the rule table a list, so only the strong one gets long texts.
    if (fingerprintBits == Long.SIZE) {
      documents.addAll(Corpora.versions(random, 6, 150_000, 4));
    }
    for (long memoBytes : new long[] {0, 20_000, 1 << 24}) {
      Grammar grammar = new Grammar(new Fingerprints(3, fingerprintBits));
      Parser parser = new Parser(grammar, memoBytes);
      for (byte[] text : documents) {
        for (int done = 0, step; done < text.length; done += step) {
          step = Math.min(text.length - done, random.nextInt(1 << random.nextInt(18)) + 1);
          parser.write(text, done, step);
        }
        assertThat(parser.endText()).isEqualTo(parsePlainly(grammar, text));
      }
    }
  }

  @Test
  void runsCountPastThirtyTwoBits() {
    Grammar grammar = new Grammar(Fingerprints.DEFAULT);
    Rounds rounds = new Rounds(grammar);
    rounds.push(0, 'N', grammar.fingerprint('N'), (5L << 30) + 7);
    int root = rounds.finish();
    assertThat(grammar.isRun(root)).isTrue();
    assertThat(grammar.length(root)).isEqualTo((5L << 30) + 7);
  }

  @Test
  void grammarsMergeToTheOneThatParsingGives() {
    List<byte[]> documents = new ArrayList<>();
    Corpora.all(2).values().forEach(documents::addAll);
    Grammar merged = new Grammar(Fingerprints.DEFAULT);
    int[] roots = new int[documents.size()];
    for (int from = 0; from < documents.size(); from += 7) {
      Corpus part =
          Corpus.parse(
              documents.subList(from, Math.min(documents.size(), from + 7)), Fingerprints.DEFAULT);
      RuleExport export = new RuleExport(part, 100);
      RuleImport merger = new RuleImport(merged);
      export.forEachRemaining(merger::read);
      for (int i = 0; i < part.documentCount(); i++) {
        roots[from + i] = merger.symbol(export.root(i));
      }
    }
    Corpus corpus = new Corpus(merged, roots);
    for (int document = 0; document < documents.size(); document++) {
      byte[] text = new byte[(int) corpus.length(document)];
      assertThat(corpus.expand(document, text, 0)).isEqualTo(text.length);
      assertThat(text).isEqualTo(documents.get(document));
    }
    assertThat(documents.stream().mapToInt(new Parser(merged)::parse).toArray()).isEqualTo(roots);
  }

  @ParameterizedTest
  @ValueSource(ints = {64, 3})
  void aPatternHasFewCutsAndOnlyRulesOfItsText(int fingerprintBits) {
    Fingerprints fingerprints = new Fingerprints(5, fingerprintBits);
    Random random = new Random(4);
    byte[] text = Corpora.versions(random, 50, 5000, 3).get(49);
    Corpus corpus = Corpus.parse(List.of(text), fingerprints);
    Grammar grammar = corpus.grammar();
    Set<List<Long>> rules = new HashSet<>();
    corpus.usedSymbols().stream()
        .forEach(rule -> rules.add(List.of(grammar.fingerprint(rule), grammar.length(rule))));
    for (int i = 0; i < 500; i++) {
      int length = 2 + random.nextInt(1 << random.nextInt(12));
      int from = random.nextInt(text.length - length);
      ParsedPattern pattern =
          new ParsedPattern(Arrays.copyOfRange(text, from, from + length), fingerprints);
      assertThat(pattern.cuts().length)
          .isBetween(1, 3 * (32 - Integer.numberOfLeadingZeros(length)));
      assertThat(
              pattern.allInnerRules((print, size) -> rules.contains(List.of(print, (long) size))))
          .isTrue();
    }
    assertThat(new ParsedPattern(text, fingerprints).allInnerRules((print, size) -> false))
        .isFalse();
  }

  @Test
  void aPatternPastTheLimitIsRefused() {
    byte[] pattern = new byte[ParsedPattern.MAX_BYTES + 1];
    assertThatIllegalArgumentException()
        .isThrownBy(() -> new ParsedPattern(pattern, Fingerprints.DEFAULT))
        .withMessageContaining("limit");
  }

  /** The definition, a whole round at a time. */
  private static int parsePlainly(Grammar grammar, byte[] text) {
    int[] symbols = new int[text.length];
    Arrays.setAll(symbols, i -> text[i] & 0xFF);
    int size = symbols.length;
    while (size > 1) {
      long[] priorities = new long[size];
      int runs = 0;
      for (int from = 0, to = 0; from < size; from = to) {
        int base = symbols[from];
        while (to < size && symbols[to] == base) {
          to++;
        }
        priorities[runs] = grammar.fingerprint(base);
        symbols[runs++] = to - from == 1 ? base : grammar.run(base, to - from);
      }
      size = 0;
      for (int run = 0, start = 0; run < runs; run++) {
        if (run == runs - 1
            || (run > 0 && priorities[run] < Math.min(priorities[run - 1], priorities[run + 1]))) {
          symbols[size++] = run == start ? symbols[run] : grammar.block(symbols, start, run + 1);
          start = run + 1;
        }
      }
    }
    return size == 0 ? Grammar.EMPTY : symbols[0];
  }
}
