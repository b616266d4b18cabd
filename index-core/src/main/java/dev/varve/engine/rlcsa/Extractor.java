package dev.varve.engine.rlcsa;

import dev.varve.bits.ByteSource;
import dev.varve.bits.PackedArray;
import dev.varve.engine.flat.Symbols;
import java.util.Arrays;

/**
 * Reads text forward from sampled rows. Each byte costs a chain of cache misses, so the stretches
 * after several samples are read in step, and their misses overlap.
 */
final class Extractor {
  private static final int LANES = 16;

  private final Runs runs;
  private final int sampleBits;
  private final PackedArray sampledRows;

  Extractor(ByteSource source, Runs runs) {
    this.runs = runs;
    sampleBits = source.readInt();
    sampledRows = new PackedArray(source);
  }

  void copy(int from, byte[] target, int targetOffset, int count) {
    int to = from + count;
    for (int start = from >>> sampleBits << sampleBits; start < to; start += LANES << sampleBits) {
      int firstSample = start >>> sampleBits;
      int[] rows = new int[Math.min(LANES, ((to - 1) >>> sampleBits) - firstSample + 1)];
      Arrays.setAll(rows, lane -> sampledRows.getInt(firstSample + lane));
      int[] symbols = new int[rows.length];
      for (int step = 0; step < Math.min(1 << sampleBits, to - start); step++) {
        runs.advance(rows, symbols);
        for (int lane = 0; lane < rows.length; lane++) {
          int position = start + (lane << sampleBits) + step;
          if (position >= from && position < to) {
            target[targetOffset + position - from] = (byte) (symbols[lane] - Symbols.FIRST_BYTE);
          }
        }
      }
    }
  }
}
