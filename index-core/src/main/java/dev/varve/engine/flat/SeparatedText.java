package dev.varve.engine.flat;

import dev.varve.grammar.Corpus;
import java.util.BitSet;

/**
 * Documents as {@link Symbols}, each followed by a separator, in one byte a symbol. The rarest byte
 * stands in for the separator, and a bit for each position tells the two apart.
 */
public final class SeparatedText implements SuffixSorter.Text {
  private final FlatText flat;
  private final byte[] bytes;
  private final int[] counts = new int[Symbols.COUNT];
  private final BitSet separators;
  private final byte standIn;

  public SeparatedText(Corpus corpus) {
    flat = new FlatText(corpus, 1, (start, source) -> {});
    bytes = flat.bytes();
    for (byte value : bytes) {
      counts[Symbols.of(value)]++;
    }
    counts[Symbols.of((byte) 0)] -= flat.documentCount();
    counts[Symbols.SEPARATOR] = flat.documentCount();
    int rarest = Symbols.FIRST_BYTE;
    for (int symbol = rarest; symbol < Symbols.COUNT; symbol++) {
      rarest = counts[symbol] < counts[rarest] ? symbol : rarest;
    }
    standIn = (byte) (rarest - Symbols.FIRST_BYTE);
    separators = new BitSet(bytes.length);
    for (int document = 0; document < flat.documentCount(); document++) {
      bytes[flat.end(document)] = standIn;
      separators.set(flat.end(document));
    }
  }

  public FlatText flat() {
    return flat;
  }

  public int length() {
    return bytes.length;
  }

  public int count(int symbol) {
    return counts[symbol];
  }

  @Override
  public int at(int position) {
    byte value = bytes[position];
    return value == standIn && separators.get(position) ? Symbols.SEPARATOR : Symbols.of(value);
  }
}
