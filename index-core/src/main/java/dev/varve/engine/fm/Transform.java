package dev.varve.engine.fm;

import dev.varve.bits.ByteSource;
import dev.varve.bits.Bytes;
import dev.varve.bits.PackedArray;
import dev.varve.engine.flat.Symbols;
import dev.varve.store.section.SectionReader;
import java.util.Arrays;

/** Searches and steps in what {@link TransformWriter} wrote. Thread-safe. */
final class Transform {
  /** How many walks take their steps together, so that their cache misses overlap. */
  static final int LANES = 32;

  private final Digits digits;
  private final Bytes trees;
  private final int rowCount;
  private final int blockBits;
  private final int alphabetSize;

  /** For each symbol, its place among the bytes that occur, or -1. */
  private final short[] letters = new short[Symbols.COUNT];

  private final long edges;
  private final long heads;
  private final long paths;

  Transform(SectionReader shard) {
    digits = new Digits(shard.section(TransformWriter.DIGITS).bytes());
    ByteSource source = shard.section(TransformWriter.TREES);
    trees = source.bytes();
    rowCount = source.readInt();
    blockBits = source.readInt();
    PackedArray alphabet = new PackedArray(source);
    alphabetSize = alphabet.size();
    Arrays.fill(letters, (short) -1);
    for (int letter = 0; letter < alphabetSize; letter++) {
      letters[alphabet.getInt(letter)] = (short) letter;
    }
    edges = source.skip(source.readLong() * 4 * Long.BYTES);
    heads = source.skip(((rowCount >>> blockBits) + 1L) * Long.BYTES);
    paths = source.skip(0);
  }

  Rows search(byte[] pattern) {
    int from = 0;
    int to = rowCount;
    for (int i = pattern.length - 1; i >= 0; i--) {
      int letter = letters[Symbols.of(pattern[i])];
      if (letter < 0) {
        return Rows.NONE;
      }
      from = stepBy(letter, from);
      to = stepBy(letter, to);
      if (from == to) {
        return Rows.NONE;
      }
    }
    return new Rows(from, to);
  }

  /** The row that a letter's first occurrence at or after a row steps to. */
  private int stepBy(int letter, int row) {
    long block = (long) row >>> blockBits;
    int entry = (int) trees.getLong(paths + (block * alphabetSize + letter) * Integer.BYTES);
    if (entry >= 0) {
      return entry;
    }
    long head = head(row);
    int index = row & ((1 << blockBits) - 1);
    for (int path = ~entry, node = 0; ; path >>>= 2) {
      long edge = edge((int) head + node, path & 3);
      long line = Digits.line((int) (head >>> 32), index);
      index = Edge.follow(edge, digits.rank(line, index, path & 3));
      if (Edge.goesOn(edge) == 0) {
        return index;
      }
      node = Edge.target(edge);
    }
  }

  private long head(int row) {
    return trees.getLong(heads + (long) (row >>> blockBits) * Long.BYTES);
  }

  private long edge(int node, int digit) {
    return trees.getLong(edges + (4L * node + digit) * Long.BYTES);
  }

  /** Up to {@link #LANES} walks toward the start of the text. For one thread. */
  final class Lanes {
    /** Where each walk is. Within a step, its index among the digits of its block. */
    final int[] rows = new int[LANES];

    /** The symbol that each walk last stepped over. Within a step, its node. */
    final int[] symbols = new int[LANES];

    private final long[] blockHeads = new long[LANES];
    private final int[] descending = new int[LANES];

    /** The sum of what was read ahead, kept so that the compiler does not drop the reads. */
    @SuppressWarnings("UnusedVariable")
    private long readAhead;

    /** Takes a step in each of the first lanes. They go down their trees level by level. */
    void step(int lanes) {
      for (int lane = 0; lane < lanes; lane++) {
        blockHeads[lane] = head(rows[lane]);
        rows[lane] &= (1 << blockBits) - 1;
        symbols[lane] = 0;
        descending[lane] = lane;
      }
      for (int left = lanes; left > 0; left = descend(left)) {
        readAhead(left);
      }
    }

    private void readAhead(int count) {
      long sum = 0;
      for (int i = 0; i < count; i++) {
        int lane = descending[i];
        long head = blockHeads[lane];
        sum += digits.touch(Digits.line((int) (head >>> 32), rows[lane]), rows[lane]);
        sum += edge((int) head + symbols[lane], 3);
      }
      readAhead += sum;
    }

    private int descend(int count) {
      int left = 0;
      for (int i = 0; i < count; i++) {
        int lane = descending[i];
        long head = blockHeads[lane];
        int index = rows[lane];
        long line = Digits.line((int) (head >>> 32), index);
        int digit = digits.get(line, index);
        long edge = edge((int) head + symbols[lane], digit);
        rows[lane] = Edge.follow(edge, digits.rank(line, index, digit));
        symbols[lane] = Edge.target(edge);
        descending[left] = lane;
        left += Edge.goesOn(edge);
      }
      return left;
    }
  }
}
