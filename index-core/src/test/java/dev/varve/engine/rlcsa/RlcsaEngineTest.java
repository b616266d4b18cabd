package dev.varve.engine.rlcsa;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import dev.varve.engine.Engine;
import dev.varve.engine.EngineConformance;
import dev.varve.grammar.Corpus;
import dev.varve.grammar.Fingerprints;
import dev.varve.grammar.Grammar;
import dev.varve.testing.Corpora;
import dev.varve.testing.MemorySections;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class RlcsaEngineTest extends EngineConformance {
  /** Small enough that the test corpora have stored lists at many depths. */
  @Override
  protected Engine engine() {
    return new RlcsaEngine(8, 10);
  }

  @Test
  void listsAmongThousandsOfDocuments() {
    Random random = new Random(3);
    List<byte[]> distinct = Corpora.versions(random, 12, 12, 2);
    List<byte[]> documents =
        random.ints(4300, 0, 4).mapToObj(i -> distinct.get(i * random.nextInt(4))).toList();
    assertAnswers(documents, "pdl", Fingerprints.DEFAULT, 12);
  }

  @Test
  void extractsDocumentsThatSpanManySamples() {
    assertAnswers(
        Corpora.versions(new Random(8), 2, 40_000, 256), "brute", Fingerprints.DEFAULT, 5);
  }

  @Test
  void refusesTooMuchTextBeforeExpandingIt() {
    Grammar grammar = new Grammar(Fingerprints.DEFAULT);
    Corpus huge = new Corpus(grammar, new int[] {grammar.run('a', engine().maxTextBytes() + 1)});
    MemorySections shard = new MemorySections();
    assertThatIllegalArgumentException()
        .isThrownBy(() -> engine().write(huge, "brute", 1, shard))
        .withMessageContaining("at most 1073741824 bytes");
    assertThat(shard.contents()).isEmpty();
  }
}
