package dev.varve.engine.rlcsa;

import static org.assertj.core.api.Assertions.assertThat;

import dev.varve.bits.EliasFano;
import dev.varve.bits.PackedArray;
import dev.varve.engine.TextIndex;
import dev.varve.engine.flat.FlatText;
import dev.varve.engine.flat.OpenNodes;
import dev.varve.grammar.Corpus;
import dev.varve.grammar.Fingerprints;
import dev.varve.grammar.ParsedPattern;
import dev.varve.testing.Corpora;
import dev.varve.testing.MemorySections;
import dev.varve.testing.Scan;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

/** The statements of Gagie et al., "Document Listing on Repetitive Collections". */
class ListingTest {
  @Test
  void theArrayInterleavesEachDocumentsOwnLcpArray() {
    // Alone, with their separators, these have the arrays 0 0 1 0 2, 0 0 1 0 0 and 0 0 1 2 3.
    Corpus corpus = Corpus.parse(Corpora.texts("TATA", "LATA", "AAAA"), Fingerprints.DEFAULT);
    OpenNodes open = new OpenNodes(3, (level, firstRow, parentLevel) -> {});
    List<Integer> positions = new ArrayList<>();
    List<Integer> values = new ArrayList<>();
    SortedSuffixes.visit(
        new FlatText(corpus, 1, (start, source) -> {}),
        (before, position, document, shared) -> {
          open.advance(shared);
          positions.add(position);
          values.add(open.depth(Math.max(0, open.meet(document))));
        });

    assertThat(positions).containsExactly(14, 9, 4, 13, 8, 3, 12, 11, 10, 6, 1, 5, 7, 2, 0);
    assertThat(values).containsExactly(0, 0, 0, 0, 0, 0, 1, 2, 3, 1, 1, 0, 0, 0, 2);
  }

  @Test
  void copiesOfADocumentAddNoRuns() {
    byte[] text = Corpora.randomBytes(new Random(1), 500, 4);
    int alone = runCount(List.of(text));
    assertThat(runCount(Collections.nCopies(40, text))).isEqualTo(alone).isLessThanOrEqualTo(501);
  }

  @Test
  void countsDocumentsAsAScanDoes() {
    Corpora.all(4)
        .forEach(
            (name, documents) -> {
              RlcsaEngine engine = new RlcsaEngine();
              TextIndex index = engine.open(write(engine, documents, "ilcp"));
              for (byte[] pattern : Corpora.patterns(documents, new Random(5), 80)) {
                long expected =
                    Scan.hits(documents, pattern).stream()
                        .map(Scan.Hit::document)
                        .distinct()
                        .count();
                assertThat(
                        index
                            .find(new ParsedPattern(pattern, Fingerprints.DEFAULT))
                            .documentCount())
                    .as(name)
                    .isEqualTo(expected);
              }
            });
  }

  @Test
  void aLargerBlockOrBetaStoresFewerLists() {
    List<byte[]> documents = Corpora.versions(new Random(2), 40, 1500, 4);
    int many = storedLists(new RlcsaEngine(8, 4), documents);
    assertThat(storedLists(new RlcsaEngine(512, 4), documents)).isPositive().isLessThan(many);
    assertThat(storedLists(new RlcsaEngine(8, 64), documents)).isPositive().isLessThan(many);
  }

  private static int runCount(List<byte[]> documents) {
    MemorySections shard = write(new RlcsaEngine(), documents, "ilcp");
    return new EliasFano(shard.section(InterleavedLcpWriter.RUNS)).size() - 1;
  }

  private static int storedLists(RlcsaEngine engine, List<byte[]> documents) {
    MemorySections shard = write(engine, documents, "pdl");
    return new PackedArray(shard.section(PrecomputedListsWriter.SECTION)).size();
  }

  private static MemorySections write(RlcsaEngine engine, List<byte[]> documents, String listing) {
    MemorySections shard = new MemorySections();
    engine.write(Corpus.parse(documents, Fingerprints.DEFAULT), listing, 1, shard);
    return shard;
  }
}
