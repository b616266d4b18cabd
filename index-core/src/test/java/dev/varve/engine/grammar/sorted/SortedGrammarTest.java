package dev.varve.engine.grammar.sorted;

import static dev.varve.grammar.Grammar.FIRST_RULE;
import static org.assertj.core.api.Assertions.assertThat;

import dev.varve.engine.grammar.grid.Partings;
import dev.varve.grammar.Corpus;
import dev.varve.grammar.Fingerprints;
import dev.varve.grammar.Grammar;
import dev.varve.testing.Corpora;
import java.io.ByteArrayOutputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.concurrent.ForkJoinPool;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class SortedGrammarTest {
  private final ForkJoinPool pool = new ForkJoinPool(3);

  @AfterEach
  void stopPool() {
    pool.shutdownNow();
  }

  @Test
  void axesAndPartingsMatchTheExpansions() {
    Corpora.all(1).values().forEach(this::check);
  }

  @Test
  void zerosAreNotTakenForTheEndOfAString() {
    Random random = new Random(2);
    List<byte[]> texts = new ArrayList<>();
    for (int i = 0; i < 2000; i++) {
      byte[] text = new byte[random.nextInt(60)];
      for (int at = 0; at < text.length; at++) {
        text[at] = (byte) (random.nextInt(6) > 0 ? 0 : random.nextInt(3) - 1);
      }
      texts.add(text);
    }
    check(texts);
  }

  @Test
  void groupsLargeEnoughToForkAreSorted() {
    check(Corpora.versions(new Random(3), 1500, 300, 2));
    Random random = new Random(4);
    check(IntStream.range(0, 3000).mapToObj(i -> Corpora.randomBytes(random, 70, 26)).toList());
  }

  @Test
  void stringsThatShareMoreThanThirtyTwoBitsOfBytesAreSorted() {
    Grammar grammar = new Grammar(Fingerprints.DEFAULT);
    int run = grammar.run('a', 1L << 40);
    int[] roots =
        "qzbmyc".chars().map(first -> grammar.block(new int[] {first, run}, 0, 2)).toArray();
    SortedGrammar sorted = SortedGrammar.of(new Corpus(grammar, roots), pool);
    assertThat(Arrays.stream(sorted.grammar.roots).map(root -> root - FIRST_RULE))
        .containsExactly(4, 6, 1, 3, 5, 2);
    assertThat(Arrays.copyOfRange(sorted.rules().partings, 1, 7))
        .containsOnly((char) Partings.LAST_BIT);
  }

  private void check(List<byte[]> texts) {
    SortedGrammar sorted = SortedGrammar.of(Corpus.parse(texts, Fingerprints.DEFAULT), pool);
    FlatGrammar grammar = sorted.grammar;
    byte[][] expansions = new byte[grammar.symbolCount()][];
    Arrays.setAll(expansions, symbol -> new byte[] {(byte) symbol});
    for (int rule : grammar.bottomUp) {
      expansions[rule] = expand(grammar, expansions, grammar.starts[rule], grammar.repeats(rule));
    }
    for (int document = 0; document < texts.size(); document++) {
      int root = grammar.roots[document];
      assertThat(root == Grammar.EMPTY ? new byte[0] : expansions[root])
          .isEqualTo(texts.get(document));
    }
    check(sorted.rules(), rule -> reversed(expansions[rule]));
    assertThat(Arrays.stream(sorted.rows().items).sorted().toArray()).isEqualTo(grammar.points());
    check(
        sorted.rows(),
        slot ->
            grammar.isLast(slot)
                ? expand(grammar, expansions, slot, grammar.repeats(grammar.ruleOf(slot)) - 1)
                : expand(grammar, expansions, slot + 1, 1));
  }

  private static void check(SortedStrings axis, IntFunction<byte[]> strings) {
    char[] partings = new char[axis.items.length];
    boolean ascending = true;
    boolean prefixesMatch = true;
    byte[] previous = {};
    for (int i = 0; i < partings.length; i++) {
      byte[] string = strings.apply(axis.items[i]);
      ascending &= Arrays.compareUnsigned(previous, string) <= 0;
      partings[i] = (char) (i == 0 ? 0 : Math.min(parting(previous, string), Partings.LAST_BIT));
      prefixesMatch &=
          Arrays.equals(
              axis.strings.prefix(axis.items[i], 63),
              Arrays.copyOf(string, Math.min(63, string.length)));
      previous = string;
    }
    assertThat(ascending).isTrue();
    assertThat(prefixesMatch).isTrue();
    assertThat(axis.partings).isEqualTo(partings);
  }

  private static int parting(byte[] first, byte[] second) {
    int at = Arrays.mismatch(first, second);
    if (at < 0) {
      return Partings.LAST_BIT;
    }
    return at * Partings.BITS_PER_BYTE
        + (at == Math.min(first.length, second.length)
            ? 0
            : 1 + Integer.numberOfLeadingZeros((first[at] ^ second[at]) << 24));
  }

  /** The rest of a body from a slot, some number of times. */
  private static byte[] expand(FlatGrammar grammar, byte[][] expansions, int from, long copies) {
    ByteArrayOutputStream text = new ByteArrayOutputStream();
    for (long copy = 0; copy < copies; copy++) {
      int slot = from;
      do {
        text.writeBytes(expansions[grammar.symbolAt(slot)]);
      } while (!grammar.isLast(slot++));
    }
    return text.toByteArray();
  }

  private static byte[] reversed(byte[] text) {
    byte[] reversed = new byte[text.length];
    for (int i = 0; i < text.length; i++) {
      reversed[i] = text[text.length - 1 - i];
    }
    return reversed;
  }
}
