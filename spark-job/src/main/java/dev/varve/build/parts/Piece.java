package dev.varve.build.parts;

import com.esotericsoftware.kryo.io.Input;
import dev.varve.build.flow.Message;
import dev.varve.grammar.Corpus;
import dev.varve.grammar.Fingerprints;
import dev.varve.grammar.Grammar;
import dev.varve.grammar.RuleImport;
import dev.varve.store.IndexStore;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/**
 * Rules that stand alone, still packed, with the texts that they define.
 *
 * @param rules the blocks of one {@link RuleExport}
 * @param roots in the export's numbering, one for each revision
 * @param firstRevision the number of its first revision among all of its part
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record Piece(List<byte[]> rules, int[] roots, int firstRevision) {

  /** Reads a part's pieces one at a time, and passes over its revisions. */
  public static void forEach(IndexStore store, Part part, Consumer<Piece> consumer) {
    List<byte[]> rules = new ArrayList<>();
    byte[] texts = null;
    int revisions = 0;
    try (PartReader blocks =
        new PartReader(store, part, code -> code != PartBlock.Kind.REVISIONS.code)) {
      while (blocks.hasNext()) {
        PartBlock block = blocks.next();
        if (block.kind() == PartBlock.Kind.RULES) {
          rules.add(block.data());
        } else if (block.kind() == PartBlock.Kind.TEXTS) {
          texts = block.data();
        } else {
          int[] roots = unpackRoots(block.data());
          Piece piece =
              texts == null
                  ? new Piece(rules, roots, revisions)
                  : new PieceTexts(texts, roots).parse(part.fingerprints(), revisions);
          texts = null;
          revisions += piece.roots.length;
          rules = new ArrayList<>();
          consumer.accept(piece);
        }
      }
    }
  }

  /** The texts in a grammar of their own. */
  public Corpus load(Fingerprints fingerprints) {
    Grammar grammar = new Grammar(fingerprints);
    grammar.stopMerging();
    RuleImport imported = new RuleImport(grammar);
    rules.forEach(imported::read);
    return new Corpus(grammar, IntStream.of(roots).map(imported::symbol).toArray());
  }

  static byte[] packRoots(int[] roots) {
    return Message.pack(
        output -> {
          output.writeVarInt(roots.length, true);
          IntStream.of(roots).forEach(root -> output.writeVarInt(root + 1, true));
        });
  }

  static int[] unpackRoots(byte[] block) {
    Input input = new Input(block);
    int[] roots = new int[input.readVarInt(true)];
    Arrays.setAll(roots, revision -> input.readVarInt(true) - 1);
    return roots;
  }
}
