package dev.varve.filter;

/**
 * One shard's place in a filter.
 *
 * @param width its bits in each block; none if it has no key, or is {@link #OPEN}
 */
record Column(int width, boolean longWindows, boolean rareForms) {
  private static final int MAX_WIDTH = (1 << 29) - 1;
  private static final int LONG_WINDOWS = 1;
  private static final int RARE_FORMS = 2;
  private static final int FLAG_BITS = 2;

  /** Rules nothing out. No other column has long windows and no key. */
  static final Column OPEN = new Column(0, true, true);

  static Column of(ShardKeys keys, FilterShape shape) {
    if (keys.areTooMany()) {
      return OPEN;
    }
    long width = (keys.count() * shape.bitsPerKey() + shape.blocks() - 1) / shape.blocks();
    return new Column((int) Math.min(MAX_WIDTH, width), keys.hasLongWindows(), keys.hasRareForms());
  }

  static Column decode(int code) {
    return new Column(code >>> FLAG_BITS, (code & LONG_WINDOWS) != 0, (code & RARE_FORMS) != 0);
  }

  int encode() {
    return width << FLAG_BITS | (longWindows ? LONG_WINDOWS : 0) | (rareForms ? RARE_FORMS : 0);
  }

  /** The hash that picks a key's bit in a column of any width, for a probe from 0. */
  static long probeHash(long key, int probe) {
    return Window.mix(key + probe);
  }
}
