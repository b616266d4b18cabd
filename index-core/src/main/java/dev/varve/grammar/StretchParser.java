package dev.varve.grammar;

import dev.varve.bits.LongList;
import java.util.Arrays;

/** Parses a piece of text out of context, a round at a time, into a {@link Stretch}. */
final class StretchParser {
  private final Grammar grammar;
  private final Fingerprints fingerprints;
  private final ByteBlocks byteBlocks;
  private final LongList steps = new LongList();

  /** The right fringes, last word first. */
  private final LongList closingSteps = new LongList();

  // The runs of the current round. The next round's overwrite them from the front.
  private final int[] symbols;
  private final long[] priorities;
  private final int[] counts;
  private int runs;

  /** Where the current round's blocks certainly end. */
  private final int[] ends;

  private final int[] block;

  /** The fingerprints of the current round's blocks. */
  private final long[] prints;

  StretchParser(Grammar grammar, int maxLength) {
    this.grammar = grammar;
    this.fingerprints = grammar.fingerprints();
    byteBlocks = new ByteBlocks(grammar, maxLength);
    symbols = new int[maxLength];
    priorities = new long[maxLength];
    counts = new int[maxLength];
    ends = new int[maxLength];
    block = new int[maxLength];
    prints = new long[maxLength];
  }

  Stretch parse(byte[] bytes, int from, int to) {
    steps.clear();
    int depth = 0;
    for (boolean more = parseBytes(bytes, from, to); more; more = parseRound(depth)) {
      depth++;
    }
    int coreEnd = steps.size();
    while (!closingSteps.isEmpty()) {
      steps.add(closingSteps.removeLast());
    }
    return new Stretch(Arrays.copyOfRange(bytes, from, to), steps.toArray(), coreEnd, depth);
  }

  /** Returns false, as {@link #parseRound} does, if this round is the core. */
  private boolean parseBytes(byte[] bytes, int from, int to) {
    int endCount = byteBlocks.findEnds(bytes, from, to, ends);
    loadRuns(bytes, from, endCount == 0 ? to : ends[0]);
    addOpeningSteps(0, runs, endCount > 0);
    if (endCount == 0) {
      return false;
    }
    loadRuns(bytes, ends[endCount - 1], to);
    addClosingSteps(0, 0);
    runs = 0;
    for (int i = 1; i < endCount; i++) {
      append(byteBlocks.rule(bytes, ends[i - 1], ends[i]), byteBlocks.fingerprint());
    }
    return true;
  }

  private boolean parseRound(int level) {
    int endCount = 0;
    for (int run = 1; run + 1 < runs; run++) {
      ends[endCount] = run + 1;
      endCount +=
          Fingerprints.endsBlock(priorities[run - 1], priorities[run], priorities[run + 1]) ? 1 : 0;
    }
    addOpeningSteps(level, endCount == 0 ? runs : ends[0], endCount > 0);
    if (endCount == 0) {
      return false;
    }
    addClosingSteps(level, ends[endCount - 1]);
    for (int i = 1; i < endCount; i++) {
      prints[i] = hashBlock(ends[i - 1], ends[i]);
    }
    grammar.preload(prints, 1, endCount);
    runs = 0;
    for (int i = 1; i < endCount; i++) {
      append(grammar.intern(block, ends[i - 1], ends[i], prints[i]), prints[i]);
    }
    return true;
  }

  private void loadRuns(byte[] bytes, int from, int to) {
    runs = 0;
    for (int i = from; i < to; i++) {
      append(bytes[i] & 0xFF, grammar.fingerprint(bytes[i] & 0xFF));
    }
  }

  private void addOpeningSteps(int level, int endRun, boolean endsBlock) {
    for (int run = 0; run < endRun; run++) {
      steps.add(Steps.push(level, symbols[run], counts[run]));
      steps.add(priorities[run]);
    }
    if (endsBlock) {
      steps.add(Steps.endBlock(level));
      steps.add(0);
    }
  }

  private void addClosingSteps(int level, int firstRun) {
    for (int run = runs - 1; run >= firstRun; run--) {
      closingSteps.add(priorities[run]);
      closingSteps.add(Steps.push(level, symbols[run], counts[run]));
    }
  }

  /** Also gives the block its children. */
  private long hashBlock(int from, int to) {
    long state = 0;
    for (int run = from; run < to; run++) {
      int symbol = symbols[run];
      long fingerprint = priorities[run];
      if (counts[run] > 1) {
        fingerprint = fingerprints.ofRun(fingerprint, counts[run]);
        symbol = grammar.run(symbol, counts[run], fingerprint);
      }
      block[run] = symbol;
      state = Fingerprints.extend(state, fingerprint);
    }
    return fingerprints.ofBlock(state, priorities[to - 1]);
  }

  private void append(int symbol, long fingerprint) {
    if (runs > 0 && symbols[runs - 1] == symbol) {
      counts[runs - 1]++;
    } else {
      symbols[runs] = symbol;
      priorities[runs] = fingerprint;
      counts[runs++] = 1;
    }
  }
}
