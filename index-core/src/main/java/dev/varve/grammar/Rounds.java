package dev.varve.grammar;

import dev.varve.bits.Capacity;
import dev.varve.bits.LongList;
import java.util.Arrays;

/**
 * The plain parser (Christiansen et al., sections 3 and 4.1), as a stream. Each round collapses
 * runs, ends a block at each local minimum of the priorities, and hands the block's rule to the
 * next round. A round keeps only its open run and its open block.
 */
final class Rounds {
  /** Each round at least halves the text, whose length fits a long. */
  private static final int MAX_ROUNDS = Long.SIZE;

  private static final class Round {
    int runSymbol = Grammar.EMPTY;
    long runFingerprint;
    long runCount;

    int[] block = new int[16];
    int blockSize;
    long blockState;
    long lastFingerprint;

    /** The priority of the run before the open one. At a block's start, none can be below it. */
    long lastPriority = Long.MIN_VALUE;
  }

  private final Grammar grammar;
  private final Fingerprints fingerprints;
  private final Round[] rounds = new Round[MAX_ROUNDS];
  private int topRound = -1;
  private int recordedLevel = MAX_ROUNDS;
  private LongList recorded = new LongList();

  Rounds(Grammar grammar) {
    this.grammar = grammar;
    this.fingerprints = grammar.fingerprints();
    Arrays.setAll(rounds, unused -> new Round());
  }

  /** From now on, the blocks that reach a round are written down as {@link Steps} instead. */
  void recordAt(int level, LongList steps) {
    recordedLevel = level;
    recorded = steps;
  }

  /** Appends {@code count} copies of a symbol to a round's input. */
  void push(int level, int symbol, long fingerprint, long count) {
    Round round = rounds[level];
    if (symbol == round.runSymbol) {
      round.runCount += count;
      return;
    }
    if (round.runSymbol == Grammar.EMPTY) {
      topRound = Math.max(topRound, level);
    } else if (Fingerprints.endsBlock(round.lastPriority, round.runFingerprint, fingerprint)) {
      endBlock(level);
    } else {
      endRun(round);
    }
    round.runSymbol = symbol;
    round.runFingerprint = fingerprint;
    round.runCount = count;
  }

  /** Ends a round's block after its open run, which leaves the round as it was at the start. */
  void endBlock(int level) {
    Round round = rounds[level];
    endRun(round);
    // Only a text's last block can hold one symbol, which passes up unchanged.
    int symbol = round.block[0];
    long fingerprint = round.lastFingerprint;
    if (round.blockSize > 1) {
      fingerprint = fingerprints.ofBlock(round.blockState, fingerprint);
      symbol = grammar.intern(round.block, 0, round.blockSize, fingerprint);
    }
    round.runSymbol = Grammar.EMPTY;
    round.blockSize = 0;
    round.blockState = 0;
    round.lastPriority = Long.MIN_VALUE;
    if (level + 1 == recordedLevel) {
      recorded.add(Steps.push(recordedLevel, symbol, 1));
      recorded.add(fingerprint);
    } else {
      push(level + 1, symbol, fingerprint, 1);
    }
  }

  private void endRun(Round round) {
    int symbol = round.runSymbol;
    long fingerprint = round.runFingerprint;
    round.lastPriority = fingerprint;
    if (round.runCount > 1) {
      fingerprint = fingerprints.ofRun(fingerprint, round.runCount);
      symbol = grammar.run(symbol, round.runCount, fingerprint);
    }
    if (round.blockSize == round.block.length) {
      round.block = Arrays.copyOf(round.block, Capacity.above(round.blockSize));
    }
    round.block[round.blockSize++] = symbol;
    round.blockState = Fingerprints.extend(round.blockState, fingerprint);
    round.lastFingerprint = fingerprint;
  }

  /** Ends the text and returns its root. */
  int finish() {
    for (int level = 0; level <= topRound; level++) {
      Round round = rounds[level];
      if (level == topRound && round.blockSize == 0 && round.runCount == 1) {
        int root = round.runSymbol;
        round.runSymbol = Grammar.EMPTY;
        topRound = -1;
        return root;
      }
      if (round.runSymbol != Grammar.EMPTY) {
        endBlock(level);
      }
    }
    return Grammar.EMPTY;
  }
}
