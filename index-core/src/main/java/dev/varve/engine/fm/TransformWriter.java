package dev.varve.engine.fm;

import dev.varve.bits.ByteSink;
import dev.varve.bits.IntList;
import dev.varve.bits.LongList;
import dev.varve.bits.PackedArray;
import dev.varve.engine.flat.SeparatedText;
import dev.varve.engine.flat.Symbols;
import dev.varve.store.section.SectionWriter;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.ForkJoinTask;
import java.util.stream.IntStream;

/**
 * Writes the Burrows-Wheeler transform in blocks of a power of two rows, each a {@link BlockTree}.
 * The last block is not full, and may be empty.
 *
 * <ul>
 *   <li>{@code fm.digits}: the lines of {@link Digits}, a string for each block.
 *   <li>{@code fm.trees}: the number of rows; the logarithm of the block size; a {@link
 *       PackedArray} of the symbols of the bytes that occur; the number of nodes and their four
 *       {@link Edge}s each; for each block a word with its first line above its first node; and for
 *       each block and each byte that occurs, 32 bits. They are the complement of its path, or, if
 *       the block lacks it, the row that its next occurrence steps to.
 * </ul>
 */
final class TransformWriter {
  static final String DIGITS = "fm.digits";
  static final String TREES = "fm.trees";

  private static final int MIN_BLOCK_BITS = 13;
  private static final int MAX_BLOCK_BITS = 16;

  /** The rows that one task encodes: whole blocks of any size. */
  private static final int SPAN = 1 << MAX_BLOCK_BITS;

  private static final int TRIAL_SPANS = 64;

  @SuppressWarnings("ArrayRecordComponent") // Blocks are not compared.
  private record Block(BlockTree tree, long[] lines) {}

  private final SeparatedText text;
  private final int[] suffixes;
  private final int[] alphabet;
  private final int spans;
  private final int blockBits;

  /** For each symbol, the row that its next occurrence steps to. */
  private final int[] nextRows = new int[Symbols.COUNT];

  private final LongList edges = new LongList();
  private final LongList heads = new LongList();
  private final IntList paths = new IntList();
  private long lineCount;

  TransformWriter(SeparatedText text, int[] suffixes) {
    this.text = text;
    this.suffixes = suffixes;
    alphabet =
        IntStream.range(Symbols.FIRST_BYTE, Symbols.COUNT).filter(s -> text.count(s) > 0).toArray();
    spans = suffixes.length / SPAN + 1;
    for (int symbol = 1; symbol < Symbols.COUNT; symbol++) {
      nextRows[symbol] = nextRows[symbol - 1] + text.count(symbol - 1);
    }
    // Row 0 is the last separator. It precedes nothing, and the start mark steps there instead.
    nextRows[Symbols.SEPARATOR] = 1;
    blockBits = smallestBlockBits();
  }

  void writeTo(SectionWriter shard, ForkJoinPool pool) {
    shard.section(DIGITS, sink -> writeDigits(sink, pool));
    shard.section(TREES, this::writeTrees);
  }

  /** The size of the digits that were written. */
  long digitBytes() {
    return lineCount * Digits.LINE_WORDS * Long.BYTES;
  }

  /** Small blocks follow the contexts closely and large ones store fewer trees, so try each. */
  private int smallestBlockBits() {
    long[] bytes = new long[MAX_BLOCK_BITS + 1];
    for (int span = 0; span < spans; span += spans / TRIAL_SPANS + 1) {
      char[] symbols = symbols(span);
      for (int bits = MIN_BLOCK_BITS; bits <= MAX_BLOCK_BITS; bits++) {
        for (int from = 0; from < symbols.length; from += 1 << bits) {
          BlockTree tree =
              new BlockTree(symbols, from, Math.min(symbols.length, from + (1 << bits)));
          bytes[bits] += (tree.words() + 1L) * Long.BYTES + (long) alphabet.length * Integer.BYTES;
        }
      }
    }
    int best = MAX_BLOCK_BITS;
    for (int bits = best - 1; bits >= MIN_BLOCK_BITS; bits--) {
      // Fewer trees are likelier to be in the cache, which is worth a hundredth of the size.
      best = bytes[bits] < bytes[best] - bytes[best] / 100 ? bits : best;
    }
    return best;
  }

  private char[] symbols(int span) {
    int first = span * SPAN;
    char[] symbols = new char[Math.min(SPAN, suffixes.length - first)];
    for (int i = 0; i < symbols.length; i++) {
      int position = suffixes[first + i];
      symbols[i] = (char) (position == 0 ? Symbols.START : text.at(position - 1));
    }
    return symbols;
  }

  private List<Block> encode(int span) {
    char[] symbols = symbols(span);
    List<Block> blocks = new ArrayList<>();
    for (int from = 0; from <= symbols.length && from < SPAN; from += 1 << blockBits) {
      int to = Math.min(symbols.length, from + (1 << blockBits));
      BlockTree tree = new BlockTree(symbols, from, to);
      blocks.add(new Block(tree, tree.lines(symbols, from, to)));
    }
    return blocks;
  }

  private void writeDigits(ByteSink sink, ForkJoinPool pool) {
    Deque<ForkJoinTask<List<Block>>> running = new ArrayDeque<>();
    for (int next = 0; next < spans || !running.isEmpty(); ) {
      while (next < spans && running.size() < 4 * pool.getParallelism()) {
        int span = next++;
        running.add(pool.submit(() -> encode(span)));
      }
      running.remove().join().forEach(block -> append(block, sink));
    }
  }

  private void append(Block block, ByteSink sink) {
    heads.add(lineCount << 32 | edges.size() / 4);
    for (long word : block.lines) {
      sink.writeLong(word);
    }
    lineCount += block.lines.length / Digits.LINE_WORDS;
    block.tree.addEdges(nextRows, edges);
    for (int symbol : alphabet) {
      paths.add(block.tree.count(symbol) > 0 ? ~block.tree.path(symbol) : nextRows[symbol]);
    }
    for (int symbol = 0; symbol < Symbols.COUNT; symbol++) {
      nextRows[symbol] += block.tree.count(symbol);
    }
  }

  private void writeTrees(ByteSink sink) {
    sink.writeLong(suffixes.length);
    sink.writeLong(blockBits);
    PackedArray.write(sink, alphabet);
    sink.writeLong(edges.size() / 4);
    for (LongList words : List.of(edges, heads)) {
      for (int i = 0; i < words.size(); i++) {
        sink.writeLong(words.get(i));
      }
    }
    // Each is read as the low half of a word, so the last needs something after it.
    paths.add(0);
    paths.add(0);
    for (int i = 0; i + 1 < paths.size(); i += 2) {
      sink.writeLong((long) paths.get(i + 1) << 32 | Integer.toUnsignedLong(paths.get(i)));
    }
  }
}
