package dev.varve.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import dev.varve.grammar.Corpus;
import dev.varve.grammar.Fingerprints;
import dev.varve.grammar.Grammar;
import dev.varve.grammar.ParsedPattern;
import dev.varve.grammar.Parser;
import dev.varve.testing.Corpora;
import dev.varve.testing.MemorySections;
import dev.varve.testing.Scan;
import dev.varve.testing.Scan.Hit;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;

/** What every engine must do, in each of its listing modes. An engine's test extends this. */
public abstract class EngineConformance {
  private static final List<Fingerprints> STRONG_AND_WEAK =
      List.of(Fingerprints.DEFAULT, new Fingerprints(7, 2));

  protected abstract Engine engine();

  @TestFactory
  final List<DynamicTest> answersAsAScanDoes() {
    List<DynamicTest> tests = new ArrayList<>();
    for (String listing : engine().listings()) {
      for (Fingerprints fingerprints : STRONG_AND_WEAK) {
        Corpora.all(tests.size())
            .forEach(
                (name, documents) ->
                    tests.add(
                        dynamicTest(
                            name + ", " + listing + ", " + fingerprints.bits() + " bits",
                            () -> assertAnswers(documents, listing, fingerprints, 60))));
      }
    }
    return tests;
  }

  @Test
  final void bytesDependOnTheDocumentsAlone() {
    List<byte[]> documents = Corpora.versions(new Random(5), 30, 2000, 4);
    Grammar cluttered = new Grammar(Fingerprints.DEFAULT);
    Parser parser = new Parser(cluttered, 1 << 16);
    Corpora.versions(new Random(6), 5, 2000, 4).forEach(parser::parse);
    int[] roots = new int[documents.size()];
    for (int document = roots.length - 1; document >= 0; document--) {
      roots[document] = parser.parse(documents.get(document));
    }
    for (String listing : engine().listings()) {
      MemorySections plain = new MemorySections();
      MemorySections other = new MemorySections();
      engine().write(Corpus.parse(documents, Fingerprints.DEFAULT), listing, 1, plain);
      engine().write(new Corpus(cluttered, roots), listing, 3, other);
      assertThat(other.contents()).containsExactlyEntriesOf(plain.contents());
    }
  }

  /** Indexes the documents and checks extraction and every query of sampled patterns. */
  protected final void assertAnswers(
      List<byte[]> documents, String listing, Fingerprints fingerprints, int patterns) {
    MemorySections shard = new MemorySections();
    engine().write(Corpus.parse(documents, fingerprints), listing, 2, shard);
    TextIndex index = engine().open(shard);
    Random random = new Random(documents.size());
    assertExtracts(index, documents, random);
    for (byte[] pattern : Corpora.patterns(documents, random, patterns)) {
      assertMatches(
          index.find(new ParsedPattern(pattern, fingerprints)), Scan.hits(documents, pattern));
    }
  }

  private static void assertExtracts(TextIndex index, List<byte[]> documents, Random random) {
    assertThat(index.documentCount()).isEqualTo(documents.size());
    for (int document = 0; document < documents.size(); document++) {
      byte[] text = documents.get(document);
      assertThat(index.length(document)).isEqualTo(text.length);
      for (int i = 0; i < 6; i++) {
        int from = i == 0 ? 0 : random.nextInt(text.length + 1);
        int count = i == 0 ? text.length : random.nextInt(text.length - from + 1);
        // The margins catch writes outside the range.
        byte[] expected = new byte[count + 12];
        Arrays.fill(expected, (byte) '#');
        byte[] actual = expected.clone();
        System.arraycopy(text, from, expected, 3, count);
        index.extract(document, from, actual, 3, count);
        assertThat(actual).isEqualTo(expected);
      }
    }
  }

  /** Checks every answer that matches give against the hits of a scan. */
  public static void assertMatches(Matches matches, List<Hit> expected) {
    Map<Integer, Long> expectedCounts = new TreeMap<>();
    expected.forEach(hit -> expectedCounts.merge(hit.document(), 1L, Long::sum));

    assertThat(matches.count()).isEqualTo(expected.size());
    assertThat(matches.documents().stream().boxed().toList())
        .isEqualTo(List.copyOf(expectedCounts.keySet()));
    DocumentCounts counts = matches.countsByDocument();
    List<Map.Entry<Integer, Long>> actualCounts = new ArrayList<>();
    for (int i = 0; i < counts.size(); i++) {
      actualCounts.add(Map.entry(counts.document(i), counts.count(i)));
    }
    assertThat(actualCounts).isEqualTo(List.copyOf(expectedCounts.entrySet()));

    List<Hit> unordered = drain(matches.occurrences());
    unordered.sort(Comparator.comparingInt(Hit::document).thenComparingLong(Hit::offset));
    assertThat(unordered).isEqualTo(expected);
    assertThat(drain(matches.occurrencesInOrder(document -> true))).isEqualTo(expected);
    assertThat(drain(matches.occurrencesInOrder(document -> document % 3 == 1)))
        .isEqualTo(expected.stream().filter(hit -> hit.document() % 3 == 1).toList());
  }

  private static List<Hit> drain(Occurrences occurrences) {
    List<Hit> hits = new ArrayList<>();
    while (occurrences.next()) {
      hits.add(new Hit(occurrences.document(), occurrences.offset()));
    }
    assertThat(occurrences.next()).isFalse();
    return hits;
  }
}
