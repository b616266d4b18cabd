package dev.varve.engine.grammar;

import static org.assertj.core.api.Assertions.assertThat;

import dev.varve.engine.Engine;
import dev.varve.engine.Tune;
import dev.varve.grammar.Corpus;
import dev.varve.grammar.Fingerprints;
import dev.varve.grammar.ParsedPattern;
import dev.varve.testing.Corpora;
import dev.varve.testing.MemorySections;
import dev.varve.testing.Scan;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;

class SmallGrammarEngineTest extends GrammarEngineTest {
  @Override
  protected Engine engine() {
    return new GrammarEngine().tuned(Tune.SMALL);
  }

  @Test
  void writesASmallerShardThatEveryTuningOpens() {
    List<byte[]> documents = Corpora.sourceVersions(new Random(1), 100, 20_000);
    Corpus corpus = Corpus.parse(documents, Fingerprints.DEFAULT);
    byte[] pattern = Arrays.copyOfRange(documents.get(50), 700, 720);
    ParsedPattern parsed = new ParsedPattern(pattern, Fingerprints.DEFAULT);
    Map<Tune, Integer> bytes = new EnumMap<>(Tune.class);
    for (Tune writer : Tune.values()) {
      MemorySections shard = new MemorySections();
      engine().tuned(writer).write(corpus, "ranges", 1, shard);
      bytes.put(writer, shard.contents().values().stream().mapToInt(it -> it.length).sum());
      for (Tune reader : Tune.values()) {
        assertThat(engine().tuned(reader).open(shard).find(parsed).count())
            .isEqualTo(Scan.hits(documents, pattern).size());
      }
    }
    assertThat(bytes.get(Tune.SMALL)).isLessThan(bytes.getOrDefault(Tune.BALANCED, 0) * 3 / 4);
  }
}
