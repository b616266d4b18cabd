package dev.varve.engine.grammar.write;

import dev.varve.bits.BitVector;
import dev.varve.bits.ByteSink;
import dev.varve.bits.DictionaryArray;
import dev.varve.bits.MonotoneArray;
import dev.varve.bits.PackedArray;
import dev.varve.bits.PairedArray;
import dev.varve.bits.TieredArray;
import dev.varve.engine.grammar.rules.Layout;
import dev.varve.engine.grammar.rules.Rules;
import dev.varve.engine.grammar.sorted.FlatGrammar;
import dev.varve.store.section.SectionWriter;
import java.util.function.BiConsumer;

/** Writes what {@link Rules} reads. */
final class RulesWriter {
  private RulesWriter() {}

  static void write(FlatGrammar grammar, long[] weights, Layout layout, SectionWriter shard) {
    boolean compact = layout == Layout.COMPACT;
    int slots = grammar.cells.length;
    shard.section(
        Rules.BODIES,
        sink -> {
          if (compact) {
            PairedArray.write(sink, slots, grammar::symbolAt);
          } else {
            MonotoneArray.write(sink, grammar.starts.length, symbol -> grammar.starts[symbol]);
            PackedArray.write(sink, slots, grammar::symbolAt);
          }
          BitVector.write(sink, slots, slot -> grammar.isLast((int) slot));
        });
    BiConsumer<ByteSink, long[]> bySymbol = compact ? TieredArray::write : DictionaryArray::write;
    BiConsumer<ByteSink, long[]> offsets = compact ? TieredArray::write : PackedArray::write;
    shard.section(
        Rules.LENGTHS,
        sink -> {
          bySymbol.accept(sink, grammar.lengths);
          offsets.accept(sink, sampleOffsets(grammar, layout.offsetStepBits()));
        });
    shard.section(Rules.WEIGHTS, sink -> bySymbol.accept(sink, weights));
    shard.section(
        Rules.ROOTS,
        sink -> PackedArray.write(sink, grammar.roots.length, i -> grammar.roots[i] + 1L));
  }

  private static long[] sampleOffsets(FlatGrammar grammar, int stepBits) {
    int step = 1 << stepBits;
    long[] samples = new long[(grammar.cells.length + step - 1) >>> stepBits];
    long offset = 0;
    for (int slot = 0; slot < grammar.cells.length; slot++) {
      if ((slot & (step - 1)) == 0) {
        samples[slot >>> stepBits] = offset;
      }
      offset = grammar.isLast(slot) ? 0 : offset + grammar.lengths[grammar.symbolAt(slot)];
    }
    return samples;
  }
}
