package dev.varve.engine.grammar.substrings;

import static dev.varve.engine.grammar.substrings.SubstringCounts.BLOCK_BITS;

import dev.varve.bits.BitBuffer;
import dev.varve.bits.ByteSink;
import dev.varve.bits.EliasFano;
import dev.varve.bits.LongList;
import dev.varve.bits.PackedArray;
import java.util.Arrays;

/** Writes {@link SubstringCounts}. */
public final class SubstringCountsWriter {
  private static final int MOST_LENGTH_BITS = 24;

  private final int[] codes;
  private final int codeBits;
  private final int lengthBits;
  private final MoveRows rows;
  private final int size;
  private final int reach;

  /** Sorts a kernel's windows. Forks into the pool that it runs in. */
  public SubstringCountsWriter(Kernel kernel) {
    Runs runs = kernel.isFull() ? new Runs() : ContextSorter.transform(kernel);
    codes = codes(runs);
    codeBits = BitBuffer.widthOf(Arrays.stream(codes).max().orElseThrow());
    lengthBits = bestLengthBits(runs, codeBits);
    rows = MoveRows.of(lengthBits == 0 ? new Runs() : runs, (1L << lengthBits) - 1);
    size = rows.runs.size();
    reach = size == 0 ? 0 : kernel.reach();
  }

  /** The kernel's; or 0 if that is full, or stands for too much text for rows of one word. */
  public int reach() {
    return reach;
  }

  public void write(ByteSink sink) {
    sink.writeLong(reach);
    writeRows(sink);
    PackedArray.write(sink, codes);
    PackedArray.write(sink, (size >>> BLOCK_BITS) + 1, block -> rows.starts[block << BLOCK_BITS]);
    writeBlocks(sink);
  }

  /** Per byte, its number among those that occur, from 1; or else 0. */
  private static int[] codes(Runs runs) {
    int[] codes = new int[Kernel.NO_BYTE + 1];
    for (int run = 0; run < runs.size(); run++) {
      codes[runs.symbol(run)] = 1;
    }
    for (int value = 0, used = 0; value < Kernel.NO_BYTE; value++) {
      used += codes[value];
      codes[value] *= used;
    }
    codes[Kernel.NO_BYTE] = 0;
    return codes;
  }

  /** Narrow lengths make small rows, but more of them. Returns 0 if no width fits a word. */
  private static int bestLengthBits(Runs runs, int codeBits) {
    int best = 0;
    long leastBytes = Long.MAX_VALUE;
    for (int bits = MOST_LENGTH_BITS; bits > 0; bits--) {
      long rows = 0;
      for (int run = 0; run < runs.size(); run++) {
        rows += (runs.length(run) - 1) / ((1L << bits) - 1) + 1;
      }
      // Cutting wide images adds a half at most.
      long rowBytes = rowBytes(codeBits, bits, rows + rows / 2 + 1);
      if (rowBytes <= Long.BYTES && rows < 1 << 30 && rows * rowBytes < leastBytes) {
        leastBytes = rows * rowBytes;
        best = bits;
      }
    }
    return best;
  }

  private static int rowBytes(int codeBits, int lengthBits, long rows) {
    return (codeBits + 2 * lengthBits + BitBuffer.widthOf(rows) + Byte.SIZE - 1) / Byte.SIZE;
  }

  private void writeRows(ByteSink sink) {
    sink.writeLong(size);
    sink.writeLong(codeBits);
    sink.writeLong(lengthBits);
    sink.writeLong(rowBytes(codeBits, lengthBits, size));
    int rowBits = Byte.SIZE * rowBytes(codeBits, lengthBits, size);
    BitBuffer bits = new BitBuffer();
    for (int row = 0; row < size; row++) {
      long word = rows.targets[row];
      word = word << lengthBits | (rows.images[row] - rows.starts[rows.targets[row]]);
      word = word << codeBits | codes[rows.runs.symbol(row)];
      bits.append(word << lengthBits | rows.runs.length(row), rowBits);
    }
    bits.writeTo(sink);
  }

  private void writeBlocks(ByteSink sink) {
    long blocks = (size >>> BLOCK_BITS) + 1L;
    long[] latest = new long[codes.length];
    LongList pairs = new LongList();
    for (int row = 0; row < size; row++) {
      int code = codes[rows.runs.symbol(row)];
      long pair = code * blocks + (row >>> BLOCK_BITS);
      if (code > 0 && pair != latest[code]) {
        pairs.add(pair);
        latest[code] = pair;
      }
    }
    long[] sorted = pairs.toArray();
    Arrays.sort(sorted);
    EliasFano.write(sink, sorted.length, i -> sorted[i]);
  }
}
