package dev.varve.grammar;

import dev.varve.bits.LongList;
import java.util.Arrays;

/** Parses a piece of text out of context, a round at a time, into a {@link Stretch}. */
final class StretchParser {
  private final Grammar grammar;
  private final Fingerprints fingerprints;
  private final LongList steps = new LongList();

  /** The right fringes, last step first. */
  private final LongList closingSteps = new LongList();

  // The runs of the current round. The next round's overwrite them from the front.
  private final int[] symbols;
  private final long[] priorities;
  private final int[] counts;
  private final int[] block;

  StretchParser(Grammar grammar, int maxLength) {
    this.grammar = grammar;
    this.fingerprints = grammar.fingerprints();
    symbols = new int[maxLength];
    priorities = new long[maxLength];
    counts = new int[maxLength];
    block = new int[maxLength];
  }

  Stretch parse(byte[] bytes, int from, int to) {
    int runs = 0;
    for (int i = from; i < to; i++) {
      int value = bytes[i] & 0xFF;
      runs = append(runs, value, grammar.fingerprint(value));
    }
    steps.clear();
    for (int level = 0; runs > 0; level++) {
      runs = parseRound(level, runs);
    }
    while (!closingSteps.isEmpty()) {
      steps.add(closingSteps.removeLast());
    }
    return new Stretch(Arrays.copyOfRange(bytes, from, to), steps.toArray());
  }

  private int parseRound(int level, int runs) {
    int start = nextBoundary(0, runs);
    for (int run = 0; run < start; run++) {
      steps.add(Stretch.step(level, symbols[run], counts[run]));
      steps.add(priorities[run]);
    }
    if (start == runs) {
      return 0;
    }
    steps.add(Stretch.step(level, 0, 0));
    steps.add(0);

    int nextRuns = 0;
    for (int end = nextBoundary(start, runs); end < runs; end = nextBoundary(start, runs)) {
      long state = 0;
      for (int run = start; run < end; run++) {
        int symbol = symbols[run];
        long fingerprint = priorities[run];
        if (counts[run] > 1) {
          fingerprint = fingerprints.ofRun(fingerprint, counts[run]);
          symbol = grammar.run(symbol, counts[run], fingerprint);
        }
        block[run] = symbol;
        state = Fingerprints.extend(state, fingerprint);
      }
      long fingerprint = fingerprints.ofBlock(state);
      nextRuns = append(nextRuns, grammar.intern(block, start, end, fingerprint), fingerprint);
      start = end;
    }
    for (int run = runs - 1; run >= start; run--) {
      closingSteps.add(priorities[run]);
      closingSteps.add(Stretch.step(level, symbols[run], counts[run]));
    }
    return nextRuns;
  }

  /** Returns where the block that starts at a run certainly ends, or {@code runs} if unknown. */
  private int nextBoundary(int start, int runs) {
    for (int run = start + 1; run + 1 < runs; run++) {
      if (Fingerprints.endsBlock(priorities[run - 1], priorities[run], priorities[run + 1])) {
        return run + 1;
      }
    }
    return runs;
  }

  private int append(int runs, int symbol, long fingerprint) {
    if (runs > 0 && symbols[runs - 1] == symbol) {
      counts[runs - 1]++;
      return runs;
    }
    symbols[runs] = symbol;
    priorities[runs] = fingerprint;
    counts[runs] = 1;
    return runs + 1;
  }
}
