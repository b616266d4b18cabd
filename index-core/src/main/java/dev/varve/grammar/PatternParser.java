package dev.varve.grammar;

import dev.varve.bits.IntList;
import dev.varve.grammar.ParsedPattern.RulePredicate;
import java.util.Arrays;

/**
 * Parses the part of a pattern that no context can change, and gathers the cuts M(P) of
 * Christiansen et al., Definition 4.8, less those that the known priorities rule out.
 *
 * <p>It needs no rule table: two symbols of one round are equal exactly if their bytes are (Lemma
 * 4.5).
 */
final class PatternParser {
  private final byte[] pattern;
  private final Fingerprints fingerprints;
  private final RulePredicate innerRules;
  private final IntList cuts = new IntList();

  // The runs of the current round. The next round's overwrite them from the front.
  private final long[] priorities;
  private final int[] counts;
  private final int[] ends;
  private int start;
  private int runs;

  PatternParser(byte[] pattern, Fingerprints fingerprints, RulePredicate innerRules) {
    this.pattern = pattern;
    this.fingerprints = fingerprints;
    this.innerRules = innerRules;
    priorities = new long[pattern.length / 2 + 1];
    counts = new int[priorities.length];
    ends = new int[priorities.length];
  }

  /** Returns false as soon as an inner rule fails the predicate. */
  boolean parse() {
    cuts.add(1);
    cuts.add(endOfFirstRun());
    int blocks = ByteRound.of(fingerprints).hashBlocks(pattern, priorities, ends);
    while (gatherRuns(blocks)) {
      if (runs == 0) {
        return true;
      }
      addUncertainCuts();
      blocks = hashBlocks();
    }
    return false;
  }

  int[] cuts() {
    int[] sorted = cuts.toArray();
    Arrays.sort(sorted);
    int size = 0;
    for (int cut : sorted) {
      if (cut < pattern.length && (size == 0 || sorted[size - 1] != cut)) {
        sorted[size++] = cut;
      }
    }
    return Arrays.copyOf(sorted, size);
  }

  /** The first and the last run each lack a neighbor, so either may or may not end a block. */
  private void addUncertainCuts() {
    int period = (ends[0] - start) / counts[0];
    boolean runMayCoverStart = Arrays.equals(pattern, 0, start, pattern, period, period + start);
    if (runs == 1 || runMayCoverStart || priorities[0] < priorities[1]) {
      cuts.add(ends[0]);
    }
    if (runs > 1 && priorities[runs - 1] < priorities[runs - 2]) {
      cuts.add(ends[runs - 1]);
    }
  }

  private int endOfFirstRun() {
    int differs = Arrays.mismatch(pattern, 0, pattern.length - 1, pattern, 1, pattern.length);
    return differs < 0 ? pattern.length : differs + 1;
  }

  /** Overwrites the blocks with their runs. */
  private boolean gatherRuns(int blocks) {
    runs = 0;
    if (blocks > 0) {
      // The first block's start depends on what comes before the pattern.
      start = ends[0];
      cuts.add(start);
    }
    for (int block = 1, from = start; block < blocks; block++) {
      int to = ends[block];
      if (!append(priorities[block], from, to)) {
        return false;
      }
      from = to;
    }
    return true;
  }

  /** Overwrites the runs with the blocks that certainly end, and returns their number. */
  private int hashBlocks() {
    int blocks = 0;
    long state = 0;
    long before = priorities[0];
    for (int run = 1; run < runs - 1; run++) {
      long priority = priorities[run];
      state =
          Fingerprints.extend(
              state, counts[run] == 1 ? priority : fingerprints.ofRun(priority, counts[run]));
      long endsBlock = Fingerprints.blockEndMask(before, priority, priorities[run + 1]);
      priorities[blocks] = fingerprints.ofBlock(state, priority);
      ends[blocks] = ends[run];
      blocks -= (int) endsBlock;
      state &= ~endsBlock;
      before = priority;
    }
    return blocks;
  }

  private boolean append(long fingerprint, int from, int to) {
    if (runs > 0 && priorities[runs - 1] == fingerprint && repeatsLastRun(from, to)) {
      counts[runs - 1]++;
      ends[runs - 1] = to;
      return true;
    }
    priorities[runs] = fingerprint;
    counts[runs] = 1;
    ends[runs++] = to;
    return innerRules.test(fingerprint, to - from);
  }

  private boolean repeatsLastRun(int from, int to) {
    int period = (from - (runs > 1 ? ends[runs - 2] : start)) / counts[runs - 1];
    return Arrays.equals(pattern, from - period, from, pattern, from, to);
  }
}
