package dev.varve.engine;

import dev.varve.bits.IntList;
import dev.varve.bits.LongList;

/**
 * Places inside symbols where a match starts, wherever the symbol is used. No position in a
 * document may follow from two seeds.
 */
public final class Seeds {
  private final IntList symbols = new IntList();
  private final LongList offsets = new LongList();
  private final LongList counts = new LongList();
  private final LongList strides = new LongList();

  public void add(int symbol, long offset) {
    add(symbol, offset, 1, 0);
  }

  /** Adds {@code count} places, at least one, that lie {@code stride} bytes apart, as in a run. */
  public void add(int symbol, long offset, long count, long stride) {
    symbols.add(symbol);
    offsets.add(offset);
    counts.add(count);
    strides.add(stride);
  }

  public int size() {
    return symbols.size();
  }

  public int symbol(int seed) {
    return symbols.get(seed);
  }

  public long offset(int seed) {
    return offsets.get(seed);
  }

  public long count(int seed) {
    return counts.get(seed);
  }

  public long stride(int seed) {
    return strides.get(seed);
  }
}
