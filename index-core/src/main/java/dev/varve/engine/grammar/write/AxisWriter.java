package dev.varve.engine.grammar.write;

import dev.varve.bits.ByteSink;
import dev.varve.bits.PackedArray;
import dev.varve.engine.grammar.grid.Partings;
import dev.varve.engine.grammar.grid.Samples;
import dev.varve.engine.grammar.rules.Layout;
import dev.varve.engine.grammar.sorted.SortedStrings;
import java.util.Arrays;

/** Writes what an {@code Axis} reads: its samples, then its {@link Partings}. */
final class AxisWriter {
  private AxisWriter() {}

  static void write(ByteSink sink, Samples.Codec codec, Layout layout, SortedStrings axis) {
    int step = codec.step() * layout.sampleSpacing();
    codec.write(
        sink,
        (axis.items.length + step - 1) / step,
        sample -> axis.prefix(axis.items[sample * step], codec.prefixBytes()));
    writePartings(sink, thinned(axis.partings, layout.partingStep()));
  }

  /** Two sorted strings part at the earliest parting between them. */
  private static char[] thinned(char[] partings, int step) {
    if (step == 1) {
      return partings;
    }
    char[] thinned = new char[(partings.length + step - 1) / step];
    for (int i = 1; i < thinned.length; i++) {
      int earliest = Partings.LAST_BIT;
      for (int string = (i - 1) * step + 1; string <= i * step; string++) {
        earliest = Math.min(earliest, partings[string]);
      }
      thinned[i] = (char) earliest;
    }
    return thinned;
  }

  private static void writePartings(ByteSink sink, char[] bits) {
    int[] earliest = new int[(bits.length + Partings.BLOCK - 1) >>> Partings.BLOCK_BITS];
    Arrays.fill(earliest, Partings.LAST_BIT);
    for (int i = 0; i < bits.length; i++) {
      earliest[i >>> Partings.BLOCK_BITS] = Math.min(earliest[i >>> Partings.BLOCK_BITS], bits[i]);
    }
    PackedArray.write(sink, bits.length, i -> bits[i]);
    PackedArray.write(sink, earliest);
  }
}
