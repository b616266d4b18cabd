package dev.varve.engine.grammar.write;

import dev.varve.bits.ByteSink;
import dev.varve.bits.PackedArray;
import dev.varve.engine.grammar.grid.Partings;
import dev.varve.engine.grammar.grid.Samples;
import dev.varve.engine.grammar.rules.Layout;
import java.util.Arrays;
import java.util.stream.IntStream;

/** Writes what an {@code Axis} reads: its samples, then any {@link Partings}. */
final class AxisWriter {
  private static final int CHUNK = 1 << 13;

  private AxisWriter() {}

  static void write(
      ByteSink sink, Samples.Codec codec, Layout layout, FlatStrings strings, int[] items) {
    int step = codec.step() * layout.sampleSpacing();
    codec.write(
        sink,
        (items.length + step - 1) / step,
        sample -> strings.prefix(items[sample * step], codec.prefixBytes()));
    if (layout.hasPartings()) {
      writePartings(sink, strings, items);
    }
  }

  /** Forks into the pool that it runs in. */
  private static void writePartings(ByteSink sink, FlatStrings strings, int[] sorted) {
    char[] bits = new char[sorted.length];
    IntStream.rangeClosed(0, sorted.length / CHUNK)
        .parallel()
        .forEach(
            chunk -> {
              FlatStrings.Cursor first = strings.new Cursor();
              FlatStrings.Cursor second = strings.new Cursor();
              int end = (int) Math.min(sorted.length, (chunk + 1L) * CHUNK);
              for (int i = Math.max(1, chunk * CHUNK); i < end; i++) {
                int order =
                    strings.compare(sorted[i], first, sorted[i - 1], second, Partings.MAX_BYTES);
                bits[i] = (char) (order == 0 ? Partings.LAST_BIT : order - 1);
              }
            });
    int[] earliest = new int[(bits.length + Partings.BLOCK - 1) >>> Partings.BLOCK_BITS];
    Arrays.fill(earliest, Partings.LAST_BIT);
    for (int i = 0; i < bits.length; i++) {
      earliest[i >>> Partings.BLOCK_BITS] = Math.min(earliest[i >>> Partings.BLOCK_BITS], bits[i]);
    }
    PackedArray.write(sink, bits.length, i -> bits[i]);
    PackedArray.write(sink, earliest);
  }
}
