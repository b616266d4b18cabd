package dev.varve.build.assemble;

import dev.varve.bits.IntList;
import dev.varve.grammar.Fingerprints;
import dev.varve.grammar.Grammar;

/**
 * Holds texts for a flat engine, which takes a {@link Corpus} only to expand it. The rules are
 * pairs of bytes and long blocks of those: 2 or 3 bytes of heap for a byte, where the parse of a
 * text that does not repeat takes 20, and nothing is looked up.
 */
final class ShallowGrammar {
  static final long HEAP_BYTES_PER_BYTE = 3;

  private static final int BLOCK_SYMBOLS = 1 << 12;

  private final Grammar grammar;
  private final int[] pairs = new int[1 << Short.SIZE];
  private final int[] block = new int[BLOCK_SYMBOLS];
  private final IntList blocks = new IntList();

  ShallowGrammar(Fingerprints fingerprints) {
    grammar = new Grammar(fingerprints);
    grammar.stopMerging();
  }

  /** Appends to the current text. */
  void write(byte[] bytes) {
    for (int at = 0; at < bytes.length; ) {
      int count = 0;
      for (; count < block.length && at < bytes.length; at += 2) {
        int first = Byte.toUnsignedInt(bytes[at]);
        block[count++] =
            at + 1 == bytes.length ? first : pair(first, Byte.toUnsignedInt(bytes[at + 1]));
      }
      blocks.add(join(block, count));
    }
  }

  /** Returns the root of the current text, which is not empty. */
  int endText() {
    int root = join(blocks.toArray(), blocks.size());
    blocks.clear();
    return root;
  }

  Grammar grammar() {
    return grammar;
  }

  private int pair(int first, int second) {
    int index = first << Byte.SIZE | second;
    if (pairs[index] == 0) {
      pairs[index] = grammar.block(new int[] {first, second}, 0, 2);
    }
    return pairs[index];
  }

  private int join(int[] symbols, int count) {
    return count == 1 ? symbols[0] : grammar.block(symbols, 0, count);
  }
}
