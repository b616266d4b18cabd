package dev.varve.build.parts;

import com.esotericsoftware.kryo.io.Output;
import dev.varve.build.parts.PartBlock.Kind;
import dev.varve.documents.Revision;
import dev.varve.grammar.Corpus;
import dev.varve.grammar.Fingerprints;
import dev.varve.grammar.Grammar;
import dev.varve.grammar.RuleExport;
import java.io.IOException;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;

/** Packs parsed input into pieces, and tallies what a {@link Part} says about them. */
final class PartWriter {
  /** Where the blocks go. */
  interface Target {
    void write(PartBlock block) throws IOException;
  }

  private final String key;
  private final Fingerprints fingerprints;
  private final int partitions;
  private final long textLimit;
  private final Target target;
  private final GrammarSketch sketch = new GrammarSketch();
  private final Map<Kind, BlockDigest> digests = new EnumMap<>(Kind.class);
  private final SortedMap<String, Boolean> sources = new TreeMap<>();
  private final List<String> skipped = new ArrayList<>();
  private final Notices notices = new Notices();
  private Size size = Size.ZERO;

  /** A piece with at most {@code textLimit} bytes of text is stored as {@link PieceTexts}. */
  PartWriter(String key, Fingerprints fingerprints, int partitions, long textLimit, Target target) {
    this.key = key;
    this.fingerprints = fingerprints;
    this.partitions = partitions;
    this.textLimit = textLimit;
    this.target = target;
  }

  Fingerprints fingerprints() {
    return fingerprints;
  }

  Notices notices() {
    return notices;
  }

  void skip(String problem) {
    skipped.add(problem);
  }

  /** Adds a piece, unless there are no revisions. */
  void write(Grammar grammar, RootedRevisions rooted) throws IOException {
    List<Revision> revisions = rooted.revisions();
    if (revisions.isEmpty()) {
      return;
    }
    Corpus corpus = rooted.in(grammar);
    boolean asText = corpus.textBytes() > 0 && corpus.textBytes() <= textLimit;
    write(Kind.ROOTS, Piece.packRoots(asText ? writeTexts(corpus) : writeRules(corpus)));
    long revisionBytes = writeRevisions(revisions, corpus);
    size =
        size.plus(
            new Size(
                revisions.size(),
                corpus.textBytes(),
                sketch.add(grammar, corpus.usedSymbols()),
                revisionBytes));
  }

  private int[] writeTexts(Corpus corpus) throws IOException {
    PieceTexts texts = PieceTexts.of(corpus);
    write(Kind.TEXTS, texts.block());
    return texts.numbers();
  }

  private int[] writeRules(Corpus corpus) throws IOException {
    RuleExport rules = new RuleExport(corpus, PartBlock.TARGET_BYTES);
    while (rules.hasNext()) {
      write(Kind.RULES, rules.next());
    }
    return IntStream.range(0, corpus.documentCount()).map(rules::root).toArray();
  }

  /** Each revision is followed by its {@link TextSummary}. Returns the bytes written. */
  private long writeRevisions(List<Revision> revisions, Corpus corpus) throws IOException {
    ContentDigest texts = new ContentDigest(corpus.grammar());
    Output block = new Output(1 << 10, -1);
    long bytes = 0;
    for (int i = 0; i < revisions.size(); i++) {
      Revision revision = revisions.get(i);
      sources.merge(revision.source(), revision.upperCased(), Boolean::logicalOr);
      RevisionCodec.write(block, revision, block.position() == 0 ? null : revisions.get(i - 1));
      texts.of(corpus.root(i)).writeTo(block);
      if (block.position() >= PartBlock.TARGET_BYTES || i == revisions.size() - 1) {
        bytes += block.position();
        write(Kind.REVISIONS, block.toBytes());
        block.clear();
      }
    }
    return bytes;
  }

  private void write(Kind kind, byte[] data) throws IOException {
    PartBlock block = new PartBlock(kind, data);
    digests.computeIfAbsent(kind, absent -> new BlockDigest()).add(block);
    target.write(block);
  }

  Part finish() {
    SortedMap<Integer, String> finished = new TreeMap<>();
    digests.forEach((kind, digest) -> finished.put(kind.code, digest.finish()));
    return new Part(
        Part.FORMAT,
        Part.nameOf(Part.FORMAT, fingerprints, key, ""),
        key,
        fingerprints,
        partitions,
        size,
        finished,
        sources,
        sketch.toBytes(),
        skipped,
        notices);
  }
}
