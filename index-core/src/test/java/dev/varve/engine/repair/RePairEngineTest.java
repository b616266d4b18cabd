package dev.varve.engine.repair;

import static org.assertj.core.api.Assertions.assertThat;

import dev.varve.engine.Engine;
import dev.varve.engine.EngineConformance;
import dev.varve.engine.TextIndex;
import dev.varve.engine.Tune;
import dev.varve.engine.grammar.rules.Layout;
import dev.varve.grammar.Corpus;
import dev.varve.grammar.Fingerprints;
import dev.varve.grammar.Grammar;
import dev.varve.grammar.ParsedPattern;
import dev.varve.testing.Corpora;
import dev.varve.testing.MemorySections;
import dev.varve.testing.Scan;
import dev.varve.testing.Scan.Hit;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class RePairEngineTest extends EngineConformance {
  @Override
  protected Engine engine() {
    return new RePairEngine();
  }

  /** Claude and Navarro, Figures 1 and 3. */
  @Test
  void findsBarInThePapersText() {
    MemorySections shard = new MemorySections();
    Corpus corpus = Corpus.parse(Corpora.texts("alabaralalabarda"), Fingerprints.DEFAULT);
    engine().write(corpus, "ranges", 1, shard);
    assertMatches(
        engine().open(shard).find(new ParsedPattern(Corpora.bytes("bar"), Fingerprints.DEFAULT)),
        List.of(new Hit(0, 3), new Hit(0, 11)));
  }

  @Test
  void replacesTheMostFrequentPairFirst() {
    Corpus corpus =
        PhraseRePair.recompress(Corpus.parse(Corpora.texts("abcabcxbc"), Fingerprints.DEFAULT));
    Grammar grammar = corpus.grammar();
    int bc = grammar.block(new int[] {'b', 'c'}, 0, 2);
    int abc = grammar.block(new int[] {'a', bc}, 0, 2);
    assertThat(corpus.root(0)).isEqualTo(grammar.block(new int[] {abc, abc, 'x', bc}, 0, 4));
  }

  /** Each prefix extends the one before, so Re-Pair nests its rules as deep as there are. */
  @Test
  void answersOnAGrammarHundredsOfRulesDeep() {
    byte[] text = Corpora.randomBytes(new Random(1), 400, 256);
    List<byte[]> documents = new ArrayList<>();
    for (int length = 1; length <= text.length; length++) {
      documents.add(Arrays.copyOf(text, length));
      documents.add(Arrays.copyOfRange(text, text.length - length, text.length));
    }
    assertAnswers(documents, "ranges", Fingerprints.DEFAULT, 60);
  }

  @Test
  void aSmallShardAnswersAlike() {
    List<byte[]> documents = Corpora.versions(new Random(3), 40, 3000, 20);
    MemorySections shard = new MemorySections();
    engine()
        .tuned(Tune.SMALL)
        .write(Corpus.parse(documents, Fingerprints.DEFAULT), "ranges", 1, shard);
    assertThat(Layout.of(shard)).isEqualTo(Layout.COMPACT);
    TextIndex index = engine().open(shard);
    for (int i = 0; i < documents.size(); i++) {
      byte[] pattern = Arrays.copyOfRange(documents.get(i), 50 * i, 52 * i + 2);
      assertMatches(
          index.find(new ParsedPattern(pattern, Fingerprints.DEFAULT)),
          Scan.hits(documents, pattern));
    }
  }

  @Test
  void cutsLargeCorporaIntoPhrasesAndLosesNothing() {
    List<byte[]> documents = new ArrayList<>(Corpora.versions(new Random(2), 150, 40_000, 4));
    documents.add(Corpora.bytes("x" + "n".repeat(3 << 20) + "acgtt".repeat(1 << 19)));
    Corpus parsed = Corpus.parse(documents, Fingerprints.DEFAULT);
    Corpus corpus = PhraseRePair.recompress(parsed);
    assertThat(corpus.grammarSize()).isLessThan(parsed.grammarSize());
    for (int document = 0; document < documents.size(); document++) {
      byte[] text = new byte[(int) corpus.length(document)];
      corpus.expand(document, text, 0);
      assertThat(Arrays.mismatch(text, documents.get(document))).isEqualTo(-1);
    }
  }
}
