package dev.varve.analyze;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.varve.grammar.Corpus;
import dev.varve.grammar.Fingerprints;
import dev.varve.testing.Corpora;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import org.junit.jupiter.api.Test;

class DeltaTest {
  @Test
  void theExactValueIsThatOfTheDefinition() {
    Random random = new Random(1);
    for (int round = 0; round < 60; round++) {
      List<byte[]> documents = Corpora.versions(random, 5, random.nextInt(40), 1 << (round % 9));
      Delta expected = new Delta(0, 0, true);
      for (int length = 1; length < 100; length++) {
        expected = expected.with(substrings(documents, length).size(), length);
      }
      assertThat(Delta.exactly(documents)).isEqualTo(expected);
    }
  }

  @Test
  void noSubstringSpansTwoDocuments() {
    assertThat(Delta.exactly(Corpora.texts("aab", "", "bba"))).isEqualTo(new Delta(2, 1, true));
    assertThat(Delta.exactly(Corpora.texts("", ""))).isEqualTo(new Delta(0, 0, true));
  }

  @Test
  void theKernelMeetsEverySubstringAndNoOther() {
    Corpora.all(2)
        .forEach(
            (name, documents) -> {
              for (int length : new int[] {1, 3, 12}) {
                StringBuilder read = new StringBuilder();
                Set<String> met = new HashSet<>();
                Kernel.walk(
                    Corpus.parse(documents, Fingerprints.DEFAULT),
                    12,
                    (value, shortest, longest) -> {
                      read.append((char) value);
                      if (shortest <= length && length <= longest) {
                        met.add(read.substring(read.length() - length));
                      }
                    });
                assertThat(met).as(name).isEqualTo(substrings(documents, length));
              }
            });
  }

  @Test
  void sketchesOfPartsMergeToAnEstimateOfTheWhole() {
    for (int alphabet : new int[] {2, 4, 256}) {
      List<byte[]> documents = Corpora.versions(new Random(3), 40, 8000, alphabet);
      SubstringSketch merged = sketch(documents.subList(0, 15));
      merged.merge(sketch(documents.subList(15, 40)));

      assertThat(merged.delta()).isEqualTo(sketch(documents).delta());
      assertThat(merged.delta().value())
          .isCloseTo(Delta.exactly(documents).value(), withinPercentage(10));
    }
  }

  private static SubstringSketch sketch(List<byte[]> documents) {
    return SubstringSketch.of(
        Corpus.parse(documents, Fingerprints.DEFAULT), SubstringSketch.SHORT_LENGTHS);
  }

  private static Set<String> substrings(List<byte[]> documents, int length) {
    Set<String> substrings = new HashSet<>();
    for (byte[] document : documents) {
      for (int from = 0; from + length <= document.length; from++) {
        substrings.add(new String(document, from, length, ISO_8859_1));
      }
    }
    return substrings;
  }
}
