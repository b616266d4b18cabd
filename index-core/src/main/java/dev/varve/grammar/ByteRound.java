package dev.varve.grammar;

/**
 * Cuts a pattern's bytes into the blocks of the first round, which is most of the work of parsing
 * it. Thread-safe.
 */
final class ByteRound {
  private static final int TABLED_COPIES = 4;

  /** Indexes share their fingerprints, unless a test says otherwise, so one table is enough. */
  private static volatile ByteRound latest = new ByteRound(Fingerprints.DEFAULT);

  private final Fingerprints fingerprints;

  /** Per byte, its fingerprint and those of its shortest runs. */
  private final long[] runs = new long[Grammar.FIRST_RULE * TABLED_COPIES];

  private final int[] ranks;

  private ByteRound(Fingerprints fingerprints) {
    this.fingerprints = fingerprints;
    ranks = fingerprints.byteRanks();
    for (int value = 0; value < Grammar.FIRST_RULE; value++) {
      long priority = fingerprints.ofByte(value);
      runs[value * TABLED_COPIES] = priority;
      for (int copies = 2; copies <= TABLED_COPIES; copies++) {
        runs[value * TABLED_COPIES + copies - 1] = fingerprints.ofRun(priority, copies);
      }
    }
  }

  static ByteRound of(Fingerprints fingerprints) {
    ByteRound round = latest;
    // A record's own equals takes a new JVM longer to set up than a whole query takes.
    if (round.fingerprints.seed() != fingerprints.seed()
        || round.fingerprints.bits() != fingerprints.bits()) {
      round = new ByteRound(fingerprints);
      latest = round;
    }
    return round;
  }

  /**
   * Stores the fingerprint and the end of each block that certainly ends, and returns their number.
   * The arrays need room for half as many blocks as bytes, and one more.
   */
  int hashBlocks(byte[] pattern, long[] prints, int[] ends) {
    int blocks = findBlocks(pattern, prints, ends);
    for (int block = 0; block < blocks; block++) {
      prints[block] =
          fingerprints.ofBlock(prints[block], priority(pattern[ends[block] - 1] & 0xFF));
    }
    return blocks;
  }

  /** Has no branch on the order of the bytes, which no processor could predict. */
  private int findBlocks(byte[] pattern, long[] states, int[] ends) {
    int blocks = 0;
    int previous = pattern[0] & 0xFF;
    int repeats = 0;
    int falling = 0;
    long beforeRun = 0;
    for (int i = 1; i < pattern.length; i++) {
      int value = pattern[i] & 0xFF;
      long state = Fingerprints.extend(beforeRun, run(previous, repeats));
      int rise = ranks[value] - ranks[previous];
      int same = ((value ^ previous) - 1) >> 31;
      int endsBlock = falling & (-rise >> 31);
      states[blocks] = state;
      ends[blocks] = i;
      blocks -= endsBlock;
      beforeRun = (beforeRun & same) | (state & ~(same | endsBlock));
      falling = (falling & same) | (rise >> 31);
      repeats = (repeats + 1) & same;
      previous = value;
    }
    return blocks;
  }

  private long run(int value, int repeats) {
    return repeats < TABLED_COPIES
        ? runs[value * TABLED_COPIES + repeats]
        : fingerprints.ofRun(priority(value), repeats + 1L);
  }

  private long priority(int value) {
    return runs[value * TABLED_COPIES];
  }
}
