package dev.varve.build.parts;

import com.esotericsoftware.kryo.io.Input;
import com.esotericsoftware.kryo.io.Output;
import dev.varve.bits.IntList;
import dev.varve.grammar.Corpus;
import dev.varve.grammar.Fingerprints;
import dev.varve.grammar.Grammar;
import dev.varve.grammar.Parser;
import dev.varve.grammar.RuleExport;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * A piece stored as its distinct texts, each after its length. Where text repeats little, as in the
 * files of a few commits, it compresses to under half of what its rules do. Whoever reads it parses
 * it again, and gets the same rules.
 *
 * @param numbers for each revision the place of its text in the block
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record PieceTexts(byte[] block, int[] numbers) {
  private static final long MAX_MEMO_BYTES = 32L << 20;

  static PieceTexts of(Corpus corpus) {
    Map<Integer, Integer> numberOfRoot = new HashMap<>();
    int[] numbers = new int[corpus.documentCount()];
    Output block = new Output(1 << 10, -1);
    for (int document = 0; document < numbers.length; document++) {
      int next = numberOfRoot.size();
      numbers[document] = numberOfRoot.computeIfAbsent(corpus.root(document), absent -> next);
      if (numbers[document] == next) {
        byte[] text = new byte[Math.toIntExact(corpus.length(document))];
        corpus.expand(document, text, 0);
        RevisionCodec.writeBytes(block, text);
      }
    }
    return new PieceTexts(block.toBytes(), numbers);
  }

  Piece parse(Fingerprints fingerprints, int firstRevision) {
    Grammar grammar = new Grammar(fingerprints);
    Parser parser = new Parser(grammar, Math.min(MAX_MEMO_BYTES, 4L * block.length));
    IntList roots = new IntList();
    for (Input input = new Input(block); input.position() < block.length; ) {
      int length = input.readVarInt(true);
      parser.write(block, input.position(), length);
      roots.add(parser.endText());
      input.skip(length);
    }
    RuleExport export =
        new RuleExport(new Corpus(grammar, roots.toArray()), PartBlock.TARGET_BYTES);
    List<byte[]> rules = new ArrayList<>();
    export.forEachRemaining(rules::add);
    return new Piece(rules, IntStream.of(numbers).map(export::root).toArray(), firstRevision);
  }
}
