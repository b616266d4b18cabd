package dev.varve.engine.grammar.substrings;

import dev.varve.bits.ByteSource;
import dev.varve.bits.EliasFano;
import dev.varve.bits.PackedArray;

/**
 * The trie of all substrings up to a length, with their counts (Christiansen et al., Theorem 7.6),
 * walked in a few reads for each byte of a pattern.
 *
 * <p>Its nodes are not stored. The text's positions, sorted by the bytes after them up to that
 * length, make each node a range, as long as its count. The bytes before the positions then come in
 * runs, and a row of one word for each run leads from a range to that of the string with one more
 * byte in front. The size thus follows the number of runs, whatever the length.
 *
 * <p>Each step waits for its row. Loading rows ahead from several places of a pattern gains
 * nothing.
 */
public final class SubstringCounts {
  public static final String SECTION = "fast.substrings";

  static final int BLOCK_BITS = 5;

  private static final int BLOCK = 1 << BLOCK_BITS;

  /** Looking through this many rows for a byte is quicker than asking which block has it. */
  private static final int SCANNED_ROWS = 24;

  private final int reach;
  private final RowWords rows;

  /** Per byte, its code where a row has it, or 0 if it does not occur. */
  private final long[] codes = new long[Kernel.NO_BYTE];

  private final PackedArray blockStarts;

  /** A code times the number of blocks, plus a block, if that block has that code. */
  private final EliasFano blocksByCode;

  public SubstringCounts(ByteSource source) {
    reach = source.readInt();
    rows = new RowWords(source);
    PackedArray storedCodes = new PackedArray(source);
    for (int value = 0; value < codes.length; value++) {
      codes[value] = storedCodes.get(value) << rows.lengthBits;
    }
    blockStarts = new PackedArray(source);
    blocksByCode = new EliasFano(source);
  }

  /** The length of the longest pattern that can be counted. */
  public int reach() {
    return reach;
  }

  /** Keeps the range of the pattern's end by its first and last position, each in a row. */
  public long count(byte[] pattern) {
    int first = 0;
    int last = rows.size - 1;
    long firstRow = rows.get(first);
    long lastRow = rows.get(last);
    long firstOffset = 0;
    long lastOffset = rows.length(lastRow) - 1;
    for (int i = pattern.length - 1; i >= 0; i--) {
      long code = codes[pattern[i] & 0xFF];
      if (code == 0) {
        return 0;
      }
      if (rows.code(firstRow) != code) {
        first = next(code, first, last);
        if (first > last) {
          return 0;
        }
        firstRow = rows.get(first);
        firstOffset = 0;
      }
      if (rows.code(lastRow) != code) {
        lastRow = rows.get(previous(code, last));
        lastOffset = rows.length(lastRow) - 1;
      }
      firstOffset += rows.imageOffset(firstRow);
      lastOffset += rows.imageOffset(lastRow);
      first = rows.imageRow(firstRow);
      last = rows.imageRow(lastRow);
      firstRow = rows.get(first);
      lastRow = rows.get(last);
      while (firstOffset >= rows.length(firstRow)) {
        firstOffset -= rows.length(firstRow);
        firstRow = rows.get(++first);
      }
      while (lastOffset >= rows.length(lastRow)) {
        lastOffset -= rows.length(lastRow);
        lastRow = rows.get(++last);
      }
    }
    return positionsBetween(first, last) + lastOffset + 1 - firstOffset;
  }

  /** The first row with a code after another, or else one that is past {@code last}. */
  private int next(long code, int after, int last) {
    int index = after + 1;
    for (int end = Math.min(last, (after + SCANNED_ROWS) | (BLOCK - 1)); index <= end; index++) {
      if (rows.code(rows.get(index)) == code) {
        return index;
      }
    }
    return index > last ? index : nextFromBlock(code, index >>> BLOCK_BITS);
  }

  private int nextFromBlock(long code, int block) {
    int found = blocksByCode.lowerBound(pair(code, block));
    long next =
        found == blocksByCode.size() ? Long.MAX_VALUE : blocksByCode.get(found) - pair(code, 0);
    if (next >= blockStarts.size()) {
      return rows.size;
    }
    int index = (int) next << BLOCK_BITS;
    while (rows.code(rows.get(index)) != code) {
      index++;
    }
    return index;
  }

  /** The last row with a code before another. There must be one. */
  private int previous(long code, int before) {
    int index = before - 1;
    for (int end = (before - SCANNED_ROWS) & -BLOCK; index >= end; index--) {
      if (rows.code(rows.get(index)) == code) {
        return index;
      }
    }
    return previousFromBlock(code, index >>> BLOCK_BITS);
  }

  private int previousFromBlock(long code, int block) {
    long found = blocksByCode.get(blocksByCode.lowerBound(pair(code, block + 1)) - 1);
    int index = (int) (found - pair(code, 0)) << BLOCK_BITS | (BLOCK - 1);
    while (rows.code(rows.get(index)) != code) {
      index--;
    }
    return index;
  }

  private long pair(long code, int block) {
    return (code >>> rows.lengthBits) * blockStarts.size() + block;
  }

  private long positionsBetween(int from, int to) {
    return to - from <= BLOCK ? lengths(from, to) : startOf(to) - startOf(from);
  }

  private long startOf(int index) {
    return blockStarts.get(index >>> BLOCK_BITS) + lengths(index & -BLOCK, index);
  }

  private long lengths(int from, int to) {
    long total = 0;
    for (int index = from; index < to; index++) {
      total += rows.length(rows.get(index));
    }
    return total;
  }
}
