package dev.varve.engine.attractor;

import static org.assertj.core.api.Assertions.assertThat;

import dev.varve.engine.Engine;
import dev.varve.engine.EngineConformance;
import dev.varve.engine.attractor.ZFastTrie.Range;
import dev.varve.grammar.Corpus;
import dev.varve.grammar.Fingerprints;
import dev.varve.testing.Corpora;
import dev.varve.testing.MemorySections;
import java.io.ByteArrayOutputStream;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class AttractorEngineTest extends EngineConformance {
  private final Random random = new Random(9);
  private final List<byte[]> versions = Corpora.versions(random, 80, 1000, 4);

  @Override
  protected Engine engine() {
    return new AttractorEngine();
  }

  @Test
  void markedBlocksStayWithinThePapersBound() {
    for (String attractor : engine().listings()) {
      Corpora.all(1)
          .forEach(
              (name, documents) -> {
                TreeShape shape = TreeShape.read(write(documents, attractor));
                assertThat(shape.markedBlocks())
                    .as(name)
                    .isBetween(shape.attractorSize(), shape.bound());
              });
    }
  }

  @Test
  void theLz77ParseGivesTheSmallerAttractor() {
    assertThat(TreeShape.read(write(versions, "lz77")).attractorSize())
        .isLessThan(TreeShape.read(write(versions, "grammar")).attractorSize() / 2);
  }

  @Test
  void marksTheBlocksLessThanTheirLengthFromTheAttractor() {
    // The sizes of the paper's Figure 1: 24 bytes and 3 positions, so blocks of 8, 4, 2 and 1.
    byte[] text = Corpora.bytes("aaaaaaaaaaaaaaaaaaaaaabc");
    int[] attractor = {7, 22, 23};
    Level top = Level.top(text, attractor);
    Level second = top.below(text, attractor);
    Level third = second.below(text, attractor);

    assertThat(top.marked()).containsExactly(0, 8, 16);
    assertThat(second.marked()).containsExactly(4, 8, 16, 20);
    assertThat(second.sources()).containsExactly(4, 4, 8, 4, 16, 20);
    assertThat(third.marked()).containsExactly(6, 8, 20, 22);
    assertThat(third.below(text, attractor).marked()).isEqualTo(attractor);
  }

  @Test
  void fingerprintsOfSubstringsComeFromTheTree() {
    byte[] text = concatenated(versions);
    Layer tree = Layer.read(write(versions, "lz77").section(Layer.SECTION));
    for (int i = 0; i < 500; i++) {
      int to = i == 0 ? text.length : random.nextInt(text.length + 1);
      int from = Math.max(0, to - random.nextInt(1 << random.nextInt(16)));
      assertThat(tree.fingerprint(from, to)).isEqualTo(KarpRabin.of(text, from, to));
    }
  }

  @Test
  void aMisleadingTrieCannotChangeARange() {
    byte[] text = concatenated(versions);
    MemorySections shard = write(versions, "lz77");
    Layer tree = Layer.read(shard.section(Layer.SECTION));
    Axis axis = new Grid(shard.section(Grid.SECTION), tree, text.length).after;
    for (byte[] pattern : Corpora.patterns(versions, random, 200)) {
      Probe probe = new Probe(pattern, Side.AFTER);
      int sample = random.nextInt(100);
      assertThat(axis.findNear(new Range(sample, sample + 1 + random.nextInt(9)), probe, 0))
          .isEqualTo(axis.find(probe, 0));
    }
  }

  @Test
  void theTrieFindsEachSampleFromItsString() {
    byte[] text = concatenated(versions);
    long[] leaves =
        random.ints(3000, 0, text.length - 300).mapToLong(at -> Block.of(at, 0)).toArray();
    SideStrings strings = new SideStrings(text, Side.AFTER, leaves);
    MemorySections shard = new MemorySections();
    shard.section("trie", sink -> ZFastTrie.write(sink, strings));
    ZFastTrie trie = new ZFastTrie(shard.section("trie"));
    for (int sample = 0; sample < ZFastTrie.sampleCount(leaves.length); sample++) {
      int start = Block.end(strings.leaf(sample * ZFastTrie.SPACING));
      Range found =
          trie.deepestNode(
              Side.MAX_LENGTH,
              length -> KarpRabin.of(text, start, start + length),
              new Range(0, 0));
      assertThat(sample).isBetween(found.from(), found.to() - 1);
      int last = Block.end(strings.leaf((found.to() - 1) * ZFastTrie.SPACING));
      assertThat(Arrays.copyOfRange(text, last, last + Side.MAX_LENGTH))
          .isEqualTo(Arrays.copyOfRange(text, start, start + Side.MAX_LENGTH));
    }
  }

  private MemorySections write(List<byte[]> documents, String attractor) {
    MemorySections shard = new MemorySections();
    engine().write(Corpus.parse(documents, Fingerprints.DEFAULT), attractor, 1, shard);
    return shard;
  }

  private static byte[] concatenated(List<byte[]> documents) {
    ByteArrayOutputStream text = new ByteArrayOutputStream();
    documents.forEach(text::writeBytes);
    return text.toByteArray();
  }
}
