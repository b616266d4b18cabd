package dev.varve.grammar;

import dev.varve.bits.Capacity;
import java.util.Arrays;

/**
 * A growing table of distinct rules. Symbols 0 to 255 are the bytes; a rule is numbered after its
 * children. A rule is a block of two or more symbols, or a run of one. Two rules are the same if
 * their children are, whatever their fingerprints.
 *
 * <p>One thread may add rules, or any number may read.
 */
public final class Grammar {
  /** The root of the empty text. */
  public static final int EMPTY = -1;

  public static final int FIRST_RULE = 256;

  /** A run is stored as its base and the two halves of its count, the upper one negated. */
  private static final int RUN_CELLS = 3;

  private final Fingerprints fingerprints;
  private final int[] runCells = new int[RUN_CELLS];
  private int symbolCount = FIRST_RULE;
  private long[] fingerprintOf = new long[2 * FIRST_RULE];
  private long[] lengthOf = new long[2 * FIRST_RULE];
  private int[] starts = new int[2 * FIRST_RULE + 1];
  private int[] cells = new int[1024];

  /** Open addressing. An entry holds half of a fingerprint above its rule; 0 is free. */
  private long[] table = new long[1024];

  public Grammar(Fingerprints fingerprints) {
    this.fingerprints = fingerprints;
    for (int value = 0; value < FIRST_RULE; value++) {
      fingerprintOf[value] = fingerprints.ofByte(value);
      lengthOf[value] = 1;
    }
  }

  public Fingerprints fingerprints() {
    return fingerprints;
  }

  public int symbolCount() {
    return symbolCount;
  }

  /** The total length of the rules' bodies, a run counting three. */
  public long size() {
    return starts[symbolCount];
  }

  /** The heap that this table holds now. */
  public long heapBytes() {
    return 20L * lengthOf.length + 4L * cells.length + 8L * table.length;
  }

  /** The length of a symbol's expansion; 0 for {@link #EMPTY}. */
  public long length(int symbol) {
    return symbol == EMPTY ? 0 : lengthOf[symbol];
  }

  public long fingerprint(int symbol) {
    return fingerprintOf[symbol];
  }

  public boolean isRun(int symbol) {
    return symbol >= FIRST_RULE && cells[starts[symbol] + 1] < 0;
  }

  /** None for a byte, one for a run. */
  public int childCount(int symbol) {
    return isRun(symbol) ? 1 : starts[symbol + 1] - starts[symbol];
  }

  public int child(int rule, int index) {
    return cells[starts[rule] + index];
  }

  /** How often a rule repeats its body: more than once for a run alone. */
  public long repeats(int rule) {
    int start = starts[rule];
    return cells[start + 1] < 0
        ? (long) ~cells[start + 1] << 32 | Integer.toUnsignedLong(cells[start + 2])
        : 1;
  }

  /** Returns the rule that repeats a symbol two or more times, adding it if it is new. */
  public int run(int base, long count) {
    return run(base, count, fingerprints.ofRun(fingerprintOf[base], count));
  }

  int run(int base, long count, long fingerprint) {
    runCells[0] = base;
    runCells[1] = ~(int) (count >>> 32);
    runCells[2] = (int) count;
    return intern(runCells, 0, RUN_CELLS, fingerprint);
  }

  /** Returns the rule for two or more symbols in a row, adding it if it is new. */
  public int block(int[] children, int from, int to) {
    long state = 0;
    for (int i = from; i < to; i++) {
      state = Fingerprints.extend(state, fingerprintOf[children[i]]);
    }
    return intern(children, from, to, fingerprints.ofBlock(state));
  }

  int intern(int[] body, int from, int to, long fingerprint) {
    int mask = table.length - 1;
    int tag = (int) (fingerprint >>> 32) ^ (int) fingerprint;
    int slot = tag & mask;
    for (long entry = table[slot]; entry != 0; entry = table[slot]) {
      if ((int) (entry >>> 32) == tag && hasBody((int) entry, body, from, to)) {
        return (int) entry;
      }
      slot = (slot + 1) & mask;
    }
    int rule = append(body, from, to, fingerprint);
    table[slot] = (long) tag << 32 | rule;
    if (symbolCount > table.length - (table.length >> 2)) {
      growTable();
    }
    return rule;
  }

  private boolean hasBody(int rule, int[] body, int from, int to) {
    int start = starts[rule];
    if (starts[rule + 1] - start != to - from) {
      return false;
    }
    for (int i = from; i < to; i++) {
      if (cells[start++] != body[i]) {
        return false;
      }
    }
    return true;
  }

  private int append(int[] body, int from, int to, long fingerprint) {
    int rule = symbolCount;
    if (rule == lengthOf.length) {
      int capacity = Capacity.above(rule);
      lengthOf = Arrays.copyOf(lengthOf, capacity);
      fingerprintOf = Arrays.copyOf(fingerprintOf, capacity);
      starts = Arrays.copyOf(starts, capacity + 1);
    }
    int start = starts[rule];
    while (cells.length - start < to - from) {
      cells = Arrays.copyOf(cells, Capacity.above(cells.length));
    }
    System.arraycopy(body, from, cells, start, to - from);
    starts[rule + 1] = start + to - from;
    fingerprintOf[rule] = fingerprint;
    long length = 0;
    for (int i = from, end = from + childCount(rule); i < end; i++) {
      length += lengthOf[body[i]];
    }
    lengthOf[rule] = Math.multiplyExact(length, repeats(rule));
    symbolCount++;
    return rule;
  }

  private void growTable() {
    if (table.length > Capacity.MAX / 2) {
      throw new OutOfMemoryError("a grammar holds at most " + symbolCount + " rules");
    }
    long[] grown = new long[2 * table.length];
    int mask = grown.length - 1;
    for (long entry : table) {
      if (entry != 0) {
        int slot = (int) (entry >>> 32) & mask;
        while (grown[slot] != 0) {
          slot = (slot + 1) & mask;
        }
        grown[slot] = entry;
      }
    }
    table = grown;
  }
}
