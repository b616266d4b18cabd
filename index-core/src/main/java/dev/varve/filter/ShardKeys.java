package dev.varve.filter;

import dev.varve.grammar.Corpus;
import java.util.function.LongConsumer;

/** The keys of one shard. One walk over its grammar counts them, so that none has to be kept. */
final class ShardKeys {
  /**
   * There are only 16 million short windows of DNA. A shard with a sixteenth of them passes too
   * many patterns, so it gets long windows too.
   */
  private static final long CROWDED_DNA_WINDOWS = 1 << 20;

  private static final int EXCERPTS_BETWEEN_CHECKS = 1 << 12;

  private static final boolean[] IS_BASE = new boolean[256];

  static {
    "ACGTUacgtu".chars().forEach(base -> IS_BASE[base] = true);
  }

  private final Corpus corpus;
  private final DistinctCount keys = new DistinctCount();
  private final DistinctCount dnaWindows = new DistinctCount();
  private final boolean longWindows;
  private final long most;
  private boolean rareForms;
  private boolean tooMany;
  private int excerpts;

  /** Gives up on counting when there are plainly more than {@code most}. */
  ShardKeys(Corpus corpus, long most) {
    this.corpus = corpus;
    this.most = most;
    Excerpts.forEach(corpus, Window.SHORT, this::survey, () -> tooMany);
    longWindows = dnaWindows.estimate() >= CROWDED_DNA_WINDOWS;
    if (longWindows) {
      forEach(Window.LONG, keys::add);
    }
    tooMany = tooMany || count() > most;
  }

  boolean areTooMany() {
    return tooMany;
  }

  /** About how many different keys there are. */
  long count() {
    return keys.estimate();
  }

  boolean hasLongWindows() {
    return longWindows;
  }

  boolean hasRareForms() {
    return rareForms;
  }

  /** Reports each key at least once. They must not be too many. */
  void forEach(LongConsumer consumer) {
    forEach(Window.SHORT, consumer);
    if (longWindows) {
      forEach(Window.LONG, consumer);
    }
  }

  private void forEach(int windowLength, LongConsumer consumer) {
    Excerpts.forEach(
        corpus,
        windowLength,
        (bytes, length) -> {
          Window window = new Window();
          for (int i = 0; i < length; i++) {
            window.push(bytes[i]);
            if (i >= windowLength - 1) {
              long key = window.key(windowLength);
              if (Window.isKept(key, windowLength)) {
                consumer.accept(key);
              }
            }
          }
        },
        () -> tooMany);
  }

  private void survey(byte[] bytes, int length) {
    // An estimate can fall a little as it goes on, and the outcome must not depend on the order.
    if (++excerpts % EXCERPTS_BETWEEN_CHECKS == 0 && count() > 1.1 * most) {
      tooMany = true;
    }
    rareForms = rareForms || RareForms.occurIn(bytes, length);
    Window window = new Window();
    int bases = 0;
    for (int i = 0; i < length; i++) {
      window.push(bytes[i]);
      bases = IS_BASE[bytes[i] & 0xFF] ? bases + 1 : 0;
      if (i >= Window.SHORT - 1) {
        long key = window.key(Window.SHORT);
        keys.add(key);
        if (bases >= Window.SHORT) {
          dnaWindows.add(key);
        }
      }
    }
  }
}
