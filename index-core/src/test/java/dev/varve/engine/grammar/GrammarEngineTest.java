package dev.varve.engine.grammar;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.varve.engine.Engine;
import dev.varve.engine.EngineConformance;
import dev.varve.engine.Matches;
import dev.varve.engine.Occurrences;
import dev.varve.engine.TextIndex;
import dev.varve.engine.grammar.count.ShortCounts;
import dev.varve.engine.grammar.count.WeightSums;
import dev.varve.engine.grammar.grid.Partings;
import dev.varve.grammar.Corpus;
import dev.varve.grammar.Fingerprints;
import dev.varve.grammar.Grammar;
import dev.varve.grammar.ParsedPattern;
import dev.varve.testing.Corpora;
import dev.varve.testing.MemorySections;
import dev.varve.testing.Scan;
import java.io.ByteArrayOutputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class GrammarEngineTest extends EngineConformance {
  @Override
  protected Engine engine() {
    return new GrammarEngine();
  }

  /** Two letters and short periods give wide rectangles, full of runs. */
  @ParameterizedTest
  @ValueSource(strings = {"ranges", "guaranteed"})
  void shortPatternsInALargeGridMatchAScan(String listing) {
    Random random = new Random(3);
    List<byte[]> documents = new ArrayList<>();
    while (documents.size() < 4000) {
      ByteArrayOutputStream text = new ByteArrayOutputStream();
      while (text.size() < 10 + documents.size() % 200) {
        byte[] unit = Corpora.randomBytes(random, 1 + random.nextInt(5), 2);
        for (int copies = 1 + random.nextInt(1 << random.nextInt(5)); copies > 0; copies--) {
          text.writeBytes(unit);
        }
      }
      documents.add(text.toByteArray());
    }
    TextIndex index = index(Corpus.parse(documents, Fingerprints.DEFAULT), listing);
    for (int i = 0; i < 150; i++) {
      byte[] pattern = Corpora.randomBytes(random, 2 + random.nextInt(14), i % 10 == 0 ? 1 : 2);
      List<Scan.Hit> hits = Scan.hits(documents, pattern);
      Matches matches = index.find(new ParsedPattern(pattern, Fingerprints.DEFAULT));
      assertThat(matches.count()).isEqualTo(hits.size());
      assertThat(matches.documents().stream().toArray())
          .isEqualTo(hits.stream().mapToInt(Scan.Hit::document).distinct().toArray());
    }
  }

  /** A long history, so that listing stops at stored ranges. */
  @Test
  void aLongHistoryMatchesAScan() {
    assertAnswers(
        Corpora.versions(new Random(4), 600, 3000, 20), "ranges", Fingerprints.DEFAULT, 80);
  }

  /** Hundreds of rows agree in more bytes than keys or partings tell, and some end in zeros. */
  @Test
  void stringsThatPartLateMatchAScan() {
    Random random = new Random(5);
    byte[] original = Corpora.randomBytes(random, 2 * Partings.MAX_BYTES, 3);
    List<byte[]> documents = new ArrayList<>();
    while (documents.size() < 1500) {
      byte[] copy = Arrays.copyOf(original, original.length - random.nextInt(40));
      for (int edits = 0; edits < 3; edits++) {
        copy[random.nextInt(edits == 0 ? 20 : copy.length)] = (byte) (random.nextInt(3) - 1);
      }
      documents.add(Arrays.copyOf(copy, copy.length + random.nextInt(3)));
    }
    assertAnswers(documents, "ranges", Fingerprints.DEFAULT, 300);
  }

  /** Over ten thousand rows share their keys, so searches halve before they scan. */
  @Test
  void aPhraseInManyContextsMatchesAScan() {
    Random random = new Random(8);
    List<byte[]> documents = new ArrayList<>();
    while (documents.size() < 300) {
      ByteArrayOutputStream text = new ByteArrayOutputStream();
      for (int line = 0; line < 50; line++) {
        text.writeBytes(Corpora.randomBytes(random, 5, 26));
        text.writeBytes(Corpora.bytes(" the same phrase "));
        text.writeBytes(Corpora.randomBytes(random, 12, 3));
      }
      documents.add(text.toByteArray());
    }
    TextIndex index = index(Corpus.parse(documents, Fingerprints.DEFAULT), "ranges");
    for (int i = 0; i < 120; i++) {
      int from = random.nextInt(8);
      byte[] pattern = Arrays.copyOfRange(documents.get(i), from, 20 + random.nextInt(10));
      assertThat(index.find(new ParsedPattern(pattern, Fingerprints.DEFAULT)).count())
          .isEqualTo(Scan.hits(documents, pattern).size());
    }
  }

  /** Long symbols are placed in runs, in runs of runs, and as documents that others contain. */
  @Test
  void repeatedPassagesMatchAScan() {
    Random random = new Random(6);
    List<byte[]> documents = new ArrayList<>(Corpora.versions(random, 60, 3000, 20));
    String passage = new String(Corpora.randomBytes(random, 150, 20), UTF_8);
    for (int copies = 1; copies < 12; copies++) {
      documents.add(Corpora.bytes(passage.repeat(copies)));
      documents.add(Corpora.bytes((passage.repeat(copies) + "-").repeat(12 - copies)));
    }
    documents.addAll(documents.subList(50, 70));
    assertAnswers(documents, "ranges", Fingerprints.DEFAULT, 200);
  }

  @Test
  void everyStoredCountMatchesAScan() {
    Random random = new Random(7);
    List<byte[]> documents = new ArrayList<>(Corpora.sourceVersions(random, 20, 2000));
    Corpora.all(7).values().forEach(documents::addAll);
    Map<String, Long> expected = new HashMap<>();
    for (byte[] document : documents) {
      String text = new String(document, ISO_8859_1);
      for (int from = 0; from < text.length(); from++) {
        for (int to = Math.min(text.length(), from + ShortCounts.MAX_BYTES); to > from; to--) {
          expected.merge(text.substring(from, to), 1L, Long::sum);
        }
      }
    }
    MemorySections shard = new MemorySections();
    new GrammarEngine().write(Corpus.parse(documents, Fingerprints.DEFAULT), "ranges", 2, shard);
    ShortCounts counts = new ShortCounts(shard.section(ShortCounts.SECTION));

    int[] storedByLength = new int[ShortCounts.MAX_BYTES];
    expected.forEach(
        (pattern, count) -> {
          long stored = counts.count(pattern.getBytes(ISO_8859_1));
          if (stored != ShortCounts.UNKNOWN) {
            assertThat(stored).as(pattern).isEqualTo(count);
            storedByLength[pattern.length() - 1]++;
          }
        });
    assertThat(storedByLength).doesNotContain(0);
  }

  /** Most points lie in a rule that one genome alone has, and some in runs or in shared rules. */
  @Test
  void countsFromLightWeightsMatchAScan() {
    Random random = new Random(9);
    byte[] original = Corpora.randomBytes(random, 600, 4);
    List<byte[]> documents = new ArrayList<>();
    while (documents.size() < 700) {
      byte[] copy = original.clone();
      for (int edits = 0; edits < 8; edits++) {
        copy[random.nextInt(copy.length)] = original[random.nextInt(original.length)];
      }
      documents.addAll(Collections.nCopies(documents.size() % 9 == 0 ? 5 : 1, copy));
    }
    MemorySections shard = new MemorySections();
    engine().write(Corpus.parse(documents, Fingerprints.DEFAULT), "ranges", 2, shard);
    assertThat(shard.has(WeightSums.LIGHT_WEIGHTS)).isTrue();
    TextIndex index = engine().open(shard);
    for (int i = 0; i < 200; i++) {
      int from = random.nextInt(original.length - 50);
      byte[] pattern = Arrays.copyOfRange(documents.get(i), from, from + 2 + i % 40);
      assertThat(index.find(new ParsedPattern(pattern, Fingerprints.DEFAULT)).count())
          .isEqualTo(Scan.hits(documents, pattern).size());
    }
  }

  @Test
  void countsAndOffsetsPassThirtyTwoBits() {
    long length = 5L << 30;
    Grammar grammar = new Grammar(Fingerprints.DEFAULT);
    int root = grammar.block(new int[] {grammar.run('n', length), 'x'}, 0, 2);
    TextIndex index = index(new Corpus(grammar, new int[] {root, root}), "ranges");

    assertThat(find(index, "nnnn").count()).isEqualTo(2 * (length - 3));
    assertThat(find(index, "nnnn").countsByDocument().count(1)).isEqualTo(length - 3);
    assertThat(find(index, "nnnn").occurrences().next()).isTrue();
    Occurrences end = find(index, "nnx").occurrencesInOrder(document -> document == 1);
    assertThat(end.next()).isTrue();
    assertThat(end.offset()).isEqualTo(length - 2);
    byte[] tail = new byte[4];
    index.extract(0, length - 3, tail, 0, tail.length);
    assertThat(tail).isEqualTo(Corpora.bytes("nnnx"));
  }

  private TextIndex index(Corpus corpus, String listing) {
    MemorySections shard = new MemorySections();
    engine().write(corpus, listing, 2, shard);
    return engine().open(shard);
  }

  private static Matches find(TextIndex index, String pattern) {
    return index.find(new ParsedPattern(Corpora.bytes(pattern), Fingerprints.DEFAULT));
  }
}
