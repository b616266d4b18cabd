package dev.varve.engine.grammar.write;

import static org.assertj.core.api.Assertions.assertThat;

import dev.varve.bits.ByteSink;
import dev.varve.engine.grammar.sorted.SortedGrammar;
import dev.varve.engine.grammar.substrings.Kernel;
import dev.varve.engine.grammar.substrings.SubstringCounts;
import dev.varve.engine.grammar.substrings.SubstringCountsWriter;
import dev.varve.grammar.Corpus;
import dev.varve.grammar.Fingerprints;
import dev.varve.grammar.Grammar;
import dev.varve.testing.Corpora;
import dev.varve.testing.Scan;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.concurrent.ForkJoinPool;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SubstringCountsTest {
  private static final int ROOM = 1 << 22;

  @ParameterizedTest
  @ValueSource(ints = {2, 3, 7, 16, 45, 300})
  void countsAsAScanDoesUpToItsReach(int reach) {
    Corpora.all(reach)
        .forEach(
            (name, documents) -> {
              SubstringCounts counts = counts(parse(documents), reach, ROOM);
              boolean hasText = documents.stream().anyMatch(text -> text.length > 0);

              assertThat(counts.reach()).as(name).isEqualTo(hasText ? reach : 0);
              assertCounts(counts, documents);
            });
  }

  /** Many runs, among which each byte is rare, and contexts that end in zeros. */
  @Test
  void aLargeAlphabetMatchesAScan() {
    Random random = new Random(1);
    List<byte[]> documents = Corpora.versions(random, 20, 20_000, 256);
    for (byte[] text : documents) {
      Arrays.fill(text, text.length - random.nextInt(9), text.length, (byte) 0);
    }

    assertCounts(counts(parse(documents), 9, ROOM), documents);
  }

  @Test
  void tooLittleRoomShortensTheReach() {
    List<byte[]> documents = Corpora.versions(new Random(2), 100, 2000, 4);
    SubstringCounts counts = counts(parse(documents), 500, 40_000);

    assertThat(counts.reach()).isBetween(2, 499);
    assertCounts(counts, documents);
    assertThat(counts(parse(documents), 500, 12).reach()).isZero();
  }

  /** Nearly all of its windows start alike, and would have to be sorted at once. */
  @Test
  void skewedTextShortensTheReach() {
    Random random = new Random(4);
    byte[] sparse = new byte[2_500_000];
    for (int at = 0; at < sparse.length; at += 1 + random.nextInt(100)) {
      sparse[at] = (byte) (1 + random.nextInt(3));
    }
    Corpus corpus = parse(List.of(sparse));
    SortedGrammar sorted = SortedGrammar.of(corpus, ForkJoinPool.commonPool());
    Kernel kernel = KernelBuilder.build(sorted.grammar, sorted.weights(), 500, new byte[1 << 24]);

    assertThat(kernel.isFull()).isFalse();
    assertThat(kernel.reach()).isBetween(20, 499);
  }

  @Test
  void aCountMayPassFourBillion() {
    Grammar grammar = new Grammar(Fingerprints.DEFAULT);
    int pair = grammar.block(new int[] {'a', 'b'}, 0, 2);
    SubstringCounts counts =
        counts(new Corpus(grammar, new int[] {grammar.run(pair, 5_000_000_000L)}), 20, ROOM);

    assertThat(counts.count(Corpora.bytes("abab"))).isEqualTo(4_999_999_999L);
    assertThat(counts.count(Corpora.bytes("b"))).isEqualTo(5_000_000_000L);
    assertThat(counts.count(Corpora.bytes("abb"))).isZero();
  }

  private static void assertCounts(SubstringCounts counts, List<byte[]> documents) {
    Random random = new Random(3);
    for (byte[] whole : Corpora.patterns(documents, random, 150)) {
      int length = Math.min(whole.length, counts.reach());
      int from = random.nextBoolean() ? 0 : whole.length - length;
      byte[] pattern = Arrays.copyOfRange(whole, from, from + length);
      if (length > 0) {
        assertThat(counts.count(pattern)).isEqualTo(Scan.hits(documents, pattern).size());
      }
    }
  }

  private static Corpus parse(List<byte[]> documents) {
    return Corpus.parse(documents, Fingerprints.DEFAULT);
  }

  private static SubstringCounts counts(Corpus corpus, int reach, int room) {
    SortedGrammar sorted = SortedGrammar.of(corpus, ForkJoinPool.commonPool());
    Kernel kernel = KernelBuilder.build(sorted.grammar, sorted.weights(), reach, new byte[room]);
    return new SubstringCounts(ByteSink.inMemory(new SubstringCountsWriter(kernel)::write));
  }
}
