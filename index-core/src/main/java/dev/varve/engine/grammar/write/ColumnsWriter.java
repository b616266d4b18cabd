package dev.varve.engine.grammar.write;

import dev.varve.bits.BitBuffer;
import dev.varve.bits.ByteSink;
import dev.varve.bits.EliasFano;
import dev.varve.bits.FittedGapCode;
import dev.varve.bits.MonotoneArray;
import dev.varve.engine.grammar.grid.Columns;
import dev.varve.engine.grammar.rules.Layout;
import dev.varve.engine.grammar.sorted.FlatUses;
import java.util.function.IntConsumer;

/** Writes what {@link Columns} reads. */
final class ColumnsWriter {
  private ColumnsWriter() {}

  static void write(ByteSink sink, FlatUses uses, Layout layout) {
    FittedGapCode.Writer code = new FittedGapCode.Writer();
    IntConsumer count = code::count;
    for (int symbol = 0; symbol < uses.symbolCount(); symbol++) {
      code.startList();
      forEachGap(uses, symbol, count);
    }
    code.fit(sink);

    BitBuffer bits = new BitBuffer();
    IntConsumer write = gap -> code.write(bits, gap);
    long[] starts = new long[uses.symbolCount() + 1];
    for (int symbol = 0; symbol < uses.symbolCount(); symbol++) {
      code.startList();
      forEachGap(uses, symbol, write);
      starts[symbol + 1] = bits.size();
    }
    if (layout == Layout.COMPACT) {
      EliasFano.write(sink, starts.length, symbol -> starts[symbol]);
    } else {
      MonotoneArray.write(sink, starts.length, symbol -> starts[symbol]);
    }
    bits.writeTo(sink);
  }

  private static void forEachGap(FlatUses uses, int symbol, IntConsumer gaps) {
    int kind = Columns.ROW;
    int previous = Columns.origin(kind, symbol);
    for (int use = uses.start(symbol); use < uses.start(symbol + 1); use++) {
      while (kind < uses.kind(use)) {
        gaps.accept(FittedGapCode.SEPARATOR);
        previous = Columns.origin(++kind, symbol);
      }
      gaps.accept(uses.value(use) - previous);
      previous = uses.value(use);
    }
  }
}
