package dev.varve.engine.fm;

import dev.varve.bits.ByteSource;
import dev.varve.bits.Bytes;
import dev.varve.bits.PackedArray;
import dev.varve.engine.flat.Symbols;
import dev.varve.grammar.Preload;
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
    long range = rowCount;
    for (int i = pattern.length - 1; i >= 0; i--) {
      int letter = letters[Symbols.of(pattern[i])];
      if (letter < 0) {
        return Rows.NONE;
      }
      int from = (int) (range >>> 32);
      int to = (int) range;
      range =
          from >>> blockBits == to >>> blockBits
              ? stepBy(letter, from, to)
              : stepBy(letter, from, from) << 32 | stepBy(letter, to, to) >>> 32;
      if (range >>> 32 == (int) range) {
        return Rows.NONE;
      }
    }
    return new Rows((int) (range >>> 32), (int) range);
  }

  /**
   * For two rows of one block, the rows that a letter's next occurrences from there step to, the
   * first in the upper half.
   */
  private long stepBy(int letter, int fromRow, int toRow) {
    long block = (long) fromRow >>> blockBits;
    int entry = (int) trees.getLong(paths + (block * alphabetSize + letter) * Integer.BYTES);
    if (entry >= 0) {
      return (long) entry << 32 | entry;
    }
    long head = head(fromRow);
    int firstLine = (int) (head >>> 32);
    int from = fromRow & ((1 << blockBits) - 1);
    int to = toRow & ((1 << blockBits) - 1);
    for (int path = ~entry, node = 0; ; path >>>= 2) {
      int digit = path & 3;
      long edge = edge((int) head + node, digit);
      long line = Digits.line(firstLine, from);
      int rank = digits.rank(line, from, digit);
      // A long pattern is soon down to one row, whose own digit tells the second rank.
      int endRank =
          to - from > 1
              ? digits.rank(Digits.line(firstLine, to), to, digit)
              : rank + (digits.get(line, from) == digit ? to - from : 0);
      from = Edge.follow(edge, rank);
      to = Edge.follow(edge, endRank);
      if (Edge.goesOn(edge) == 0) {
        return (long) from << 32 | to;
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
      Preload.keep(sum);
    }

    private int descend(int count) {
      int left = 0;
      for (int i = 0; i < count; i++) {
        int lane = descending[i];
        long head = blockHeads[lane];
        int index = rows[lane];
        long line = Digits.line((int) (head >>> 32), index);
        int ranked = digits.getWithRank(line, index);
        long edge = edge((int) head + symbols[lane], ranked & 3);
        rows[lane] = Edge.follow(edge, ranked >> 2);
        symbols[lane] = Edge.target(edge);
        descending[left] = lane;
        left += Edge.goesOn(edge);
      }
      return left;
    }
  }
}
