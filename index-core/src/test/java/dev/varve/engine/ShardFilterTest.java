package dev.varve.engine;

import static org.assertj.core.api.Assertions.assertThat;

import dev.varve.grammar.Corpus;
import dev.varve.grammar.Fingerprints;
import dev.varve.grammar.ParsedPattern;
import dev.varve.testing.Corpora;
import dev.varve.testing.MemorySections;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ShardFilterTest {
  private final Random random = new Random(11);

  @ParameterizedTest
  @ValueSource(ints = {64, 3})
  void passesEveryPatternThatOccurs(int fingerprintBits) {
    Fingerprints fingerprints = new Fingerprints(7, fingerprintBits);
    for (List<byte[]> documents : Corpora.all(3).values()) {
      ShardFilter filter = filterOf(documents, fingerprints);
      for (int i = 0; i < 300; i++) {
        byte[] document = documents.get(random.nextInt(documents.size()));
        if (document.length > 0) {
          int from = random.nextInt(document.length);
          int to = Math.min(document.length, from + 1 + random.nextInt(300));
          ParsedPattern pattern =
              new ParsedPattern(Arrays.copyOfRange(document, from, to), fingerprints);
          assertThat(filter.test(pattern)).isTrue();
        }
      }
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {4, 26, 256})
  void rulesOutNineInTenUnrelatedPatternsOf64Bytes(int alphabet) {
    ShardFilter filter =
        filterOf(Corpora.versions(random, 20, 50_000, alphabet), Fingerprints.DEFAULT);
    long passed =
        IntStream.range(0, 1000)
            .mapToObj(i -> Corpora.randomBytes(random, 64, alphabet))
            .filter(bytes -> filter.test(new ParsedPattern(bytes, Fingerprints.DEFAULT)))
            .count();
    assertThat(passed).isLessThan(100);
  }

  @Test
  void rulesOutMostPatternsThatDifferInOneByte() {
    byte[] genome = Corpora.randomBytes(random, 30_000, 4);
    ShardFilter filter = filterOf(List.of(genome), Fingerprints.DEFAULT);
    int passed = 0;
    for (int from = 0; from < 20_000; from += 20) {
      byte[] pattern = Arrays.copyOfRange(genome, from, from + 64);
      pattern[random.nextInt(64)] = 'n';
      passed += filter.test(new ParsedPattern(pattern, Fingerprints.DEFAULT)) ? 1 : 0;
    }
    assertThat(passed).isLessThan(150);
  }

  @Test
  void theGrammarGivesTheWindowsThatTheTextHas() {
    for (List<byte[]> documents : Corpora.all(5).values()) {
      Set<Long> scanned = new HashSet<>();
      documents.forEach(document -> TextWindows.forEach(document, scanned::add));
      Set<Long> walked = new HashSet<>();
      TextWindows.forEach(Corpus.parse(documents, Fingerprints.DEFAULT), walked::add);
      assertThat(walked).isEqualTo(scanned);
    }
  }

  private static ShardFilter filterOf(List<byte[]> documents, Fingerprints fingerprints) {
    MemorySections file = new MemorySections();
    ShardFilter.write(Corpus.parse(documents, fingerprints), file);
    return new ShardFilter(file);
  }
}
