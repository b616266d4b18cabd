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

  private static final int INLINE_CELLS = 3;

  /** A smaller table is in the cache anyway. */
  private static final int CACHED_TABLE_WORDS = 1 << 16;

  /** Most searches end within this many words of their start. */
  private static final int PRELOADED_WORDS = 7;

  private final Fingerprints fingerprints;
  private final int[] runCells = new int[RUN_CELLS];
  private int symbolCount = FIRST_RULE;
  private long[] fingerprintOf = new long[2 * FIRST_RULE];
  private long[] lengthOf = new long[2 * FIRST_RULE];
  private int[] starts = new int[2 * FIRST_RULE + 1];
  private int[] cells = new int[1024];

  /**
   * Open addressing, two words an entry, so that most look-ups read one cache line. A short rule
   * has its first two cells; then its third, or -1, above its number. A longer one has its negated
   * size above half its fingerprint; then its first cell's index above its number.
   */
  private long[] table = new long[2048];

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

  /**
   * Frees the table by which rules are found, a third of the heap. Any rule that is added
   * afterwards must be new, as those of one export are to an empty grammar.
   */
  public void stopMerging() {
    table = new long[0];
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
    return intern(children, from, to, fingerprints.ofBlock(state, fingerprintOf[children[to - 1]]));
  }

  int intern(int[] body, int from, int to, long fingerprint) {
    if (table.length == 0) {
      return append(body, from, to, fingerprint);
    }
    boolean inline = to - from <= INLINE_CELLS;
    long key = key(body, from, to, fingerprint);
    int third = third(body, from, to);
    int index = indexOf(fingerprint);
    for (long entry = table[index + 1]; entry != 0; entry = table[index + 1]) {
      int rest = (int) (entry >>> 32);
      if (table[index] == key
          && (inline
              ? rest == third
              : Arrays.equals(cells, rest, rest + to - from, body, from, to))) {
        return (int) entry;
      }
      index = (index + 2) & (table.length - 1);
    }
    int rule = append(body, from, to, fingerprint);
    enter(rule, index);
    if (symbolCount > table.length / 8 * 3) {
      growTable();
    }
    return rule;
  }

  /** Reads where some rules will be looked up. See {@link Preload}. */
  void preload(long[] prints, int from, int to) {
    if (table.length < CACHED_TABLE_WORDS) {
      return;
    }
    long sum = 0;
    for (int i = from; i < to; i++) {
      int index = indexOf(prints[i]);
      sum += table[index] + table[(index + PRELOADED_WORDS) & (table.length - 1)];
    }
    Preload.keep(sum);
  }

  private int indexOf(long fingerprint) {
    return (int) (fingerprint ^ (fingerprint >>> 32)) & (table.length - 2);
  }

  private static long key(int[] body, int from, int to, long fingerprint) {
    return to - from <= INLINE_CELLS
        ? (long) body[from] << 32 | Integer.toUnsignedLong(body[from + 1])
        : (long) (from - to) << 32 | fingerprint >>> 32;
  }

  private static int third(int[] body, int from, int to) {
    return to - from == INLINE_CELLS ? body[from + 2] : -1;
  }

  private void enter(int rule, int index) {
    int from = starts[rule];
    int to = starts[rule + 1];
    table[index] = key(cells, from, to, fingerprintOf[rule]);
    table[index + 1] =
        (long) (to - from <= INLINE_CELLS ? third(cells, from, to) : from) << 32 | rule;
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
    resizeTable(2 * table.length);
  }

  /** Makes the table large enough for so many rules at once, which spares growing it by steps. */
  public void expect(long rules) {
    int length = table.length;
    while (length > 0 && length <= Capacity.MAX / 2 && rules > length / 8 * 3L) {
      length *= 2;
    }
    if (length > table.length) {
      resizeTable(length);
    }
  }

  private void resizeTable(int length) {
    // The entries are rebuilt from the rules, so the old table can go before the new one comes.
    table = new long[0];
    table = new long[length];
    for (int rule = FIRST_RULE; rule < symbolCount; rule++) {
      if (rule % Preload.BATCH == 0) {
        preload(fingerprintOf, rule, Math.min(symbolCount, rule + Preload.BATCH));
      }
      int index = indexOf(fingerprintOf[rule]);
      while (table[index + 1] != 0) {
        index = (index + 2) & (length - 1);
      }
      enter(rule, index);
    }
  }
}
