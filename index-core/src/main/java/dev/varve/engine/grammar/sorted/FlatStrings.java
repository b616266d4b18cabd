package dev.varve.engine.grammar.sorted;

import static dev.varve.grammar.Grammar.FIRST_RULE;

import dev.varve.bits.Capacity;
import dev.varve.grammar.Preload;
import java.util.Arrays;

/**
 * The strings of one axis of the grid, read and compared through the grammar. On the rule axis an
 * item is a rule, and its string the reversed expansion. On the row axis an item is a slot, and its
 * string what follows that slot's symbol in the rule.
 */
final class FlatStrings {
  /** The bytes of a string in one {@link #key}. */
  static final int KEY_BYTES = Long.BYTES - 1;

  /** How far keys reach. */
  static final int KEYED_BYTES = 3 * KEY_BYTES;

  private static final int HEAD_WORDS = 3;
  private static final int PRELOADED_SYMBOLS = 3;
  private static final int WORDS = HEAD_WORDS + 1;

  private final FlatGrammar grammar;
  private final int[] cells;
  private final boolean forward;
  private final int step;
  private final int endMark;

  /**
   * Per symbol, side by side: its first bytes, big-endian and padded with zeros; then its capped
   * length above its entry, the slot at which it is read first.
   */
  private final long[] heads;

  static FlatStrings reversedRules(FlatGrammar grammar) {
    return new FlatStrings(grammar, false).withHeads();
  }

  static FlatStrings rows(FlatGrammar grammar) {
    return new FlatStrings(grammar, true).withHeads();
  }

  private FlatStrings(FlatGrammar grammar, boolean forward) {
    this.grammar = grammar;
    this.cells = grammar.cells;
    this.forward = forward;
    step = forward ? 1 : -1;
    endMark = forward ? FlatGrammar.LAST_MARK : FlatGrammar.FIRST_MARK;
    heads = new long[Math.multiplyExact(WORDS, grammar.symbolCount())];
    for (int symbol = 0; symbol < grammar.symbolCount(); symbol++) {
      heads[WORDS * symbol + HEAD_WORDS] =
          Math.min(grammar.lengths[symbol], Integer.MAX_VALUE) << Integer.SIZE
              | (symbol < FIRST_RULE ? 0 : entryOf(symbol));
    }
  }

  private FlatStrings withHeads() {
    for (int value = 0; value < FIRST_RULE; value++) {
      heads[WORDS * value] = (long) value << (Long.SIZE - Byte.SIZE);
    }
    int[] rules = grammar.bottomUp;
    int[] batch = new int[Preload.BATCH];
    for (int from = 0; from < rules.length; from += batch.length) {
      int size = Math.min(batch.length, rules.length - from);
      for (int i = 0; i < size; i++) {
        batch[i] = entryOf(rules[from + i]);
      }
      preloadSlots(batch, size);
      for (int i = 0; i < size; i++) {
        int rule = rules[from + i];
        long copies = grammar.repeats(rule);
        for (int word = 0; word < HEAD_WORDS && word * Long.BYTES < cappedLength(rule); word++) {
          heads[WORDS * rule + word] = read(batch[i], copies, word * Long.BYTES, false);
        }
      }
    }
    return this;
  }

  /** The same strings, for the items of the renumbered grammar. */
  FlatStrings renumbered(Renumbering renumbering) {
    FlatStrings moved = new FlatStrings(renumbering.grammar, forward);
    for (int symbol = 0; symbol < grammar.symbolCount(); symbol++) {
      for (int word = 0; word < HEAD_WORDS; word++) {
        moved.heads[WORDS * renumbering.numbers[symbol] + word] = heads[WORDS * symbol + word];
      }
    }
    return moved;
  }

  private int entryOf(int rule) {
    return forward ? grammar.starts[rule] : grammar.starts[rule + 1] - 1;
  }

  private int cappedLength(int symbol) {
    return (int) (heads[WORDS * symbol + HEAD_WORDS] >>> Integer.SIZE);
  }

  private int entry(int rule) {
    return (int) heads[WORDS * rule + HEAD_WORDS];
  }

  private int firstSlot(int item) {
    return !forward ? entry(item) : grammar.isLast(item) ? item : item + 1;
  }

  private long firstCopies(int item, int firstSlot) {
    if (!grammar.isRunSlot(firstSlot)) {
      return 1;
    }
    return forward ? grammar.repeats(grammar.ruleOf(item)) - 1 : grammar.repeats(item);
  }

  /** Brings the first symbols of some items' strings into the cache. Overwrites the items. */
  void preload(int[] items, int count) {
    if (!forward) {
      for (int i = 0; i < count; i++) {
        items[i] = entry(items[i]);
      }
    } else {
      for (int i = 0; i < count; i++) {
        items[i] = Math.min(items[i] + 1, cells.length - 1);
      }
    }
    preloadSlots(items, count);
  }

  private void preloadSlots(int[] slots, int count) {
    long sum = 0;
    for (int i = 0; i < count; i++) {
      sum += cells[slots[i]];
    }
    int last = cells.length - 1;
    for (int ahead = 0; ahead < PRELOADED_SYMBOLS; ahead++) {
      for (int i = 0; i < count; i++) {
        int at = WORDS * grammar.symbolAt(Math.max(0, Math.min(last, slots[i] + ahead * step)));
        sum += heads[at] + heads[at + HEAD_WORDS];
      }
    }
    Preload.keep(sum);
  }

  /**
   * Returns {@link #KEY_BYTES} of an item's string from an offset, padded with zeros, above the
   * number of bytes that it has from there, up to 8. Keys compare as their strings do, unsigned.
   */
  long key(int item, int offset) {
    int slot = firstSlot(item);
    return read(slot, firstCopies(item, slot), offset, true);
  }

  /** Reads a word of the rest of a body from its symbols' heads, so within as many bytes. */
  private long read(int firstSlot, long firstCopies, int offset, boolean asKey) {
    long word = 0;
    long filled = -offset;
    long copies = firstCopies;
    for (int slot = firstSlot; ; ) {
      int cell = cells[slot];
      int symbol = cell & FlatGrammar.SYMBOL_MASK;
      word |=
          filled < 0
              ? headFrom(symbol, (int) -filled)
              : heads[WORDS * symbol] >>> (Byte.SIZE * filled);
      filled += cappedLength(symbol);
      if (filled >= Long.BYTES || (--copies <= 0 && (cell & endMark) != 0)) {
        return asKey ? (word & ~0xFFL) | Math.min(filled, Long.BYTES) : word;
      }
      slot += copies <= 0 ? step : 0;
    }
  }

  private long headFrom(int symbol, int offset) {
    int at = WORDS * symbol + (offset >>> 3);
    int shift = Byte.SIZE * (offset & 7);
    return heads[at] << shift | heads[at + 1] >>> 1 >>> (Long.SIZE - 1 - shift);
  }

  /** Returns up to {@code limit} first bytes of an item's string. */
  byte[] prefix(int item, int limit) {
    Cursor cursor = new Cursor();
    cursor.startAt(item);
    byte[] prefix = new byte[limit];
    int size = 0;
    while (size < limit && !cursor.atEnd()) {
      int symbol = cursor.symbol();
      int count = Math.min(limit - size, Math.min(cappedLength(symbol), HEAD_WORDS * Long.BYTES));
      for (int i = 0; i < count; i++) {
        prefix[size++] = (byte) (headFrom(symbol, i) >>> (Long.SIZE - Byte.SIZE));
      }
      cursor.skipBytes(size < limit ? count : 0);
    }
    return Arrays.copyOf(prefix, size);
  }

  /** Returns an item's {@link Divergence} from a pivot, skipping the symbols that they share. */
  long diverge(int item, Cursor first, int pivot, Cursor second) {
    first.startAt(item);
    second.startAt(pivot);
    long shared = 0;
    while (!first.atEnd() && !second.atEnd()) {
      int firstSymbol = first.symbol();
      int secondSymbol = second.symbol();
      int firstLength = cappedLength(firstSymbol);
      if (firstSymbol == secondSymbol) {
        long copies = Math.min(first.copies, second.copies);
        shared += copies * firstLength;
        first.skip(copies);
        second.skip(copies);
        continue;
      }
      int secondLength = cappedLength(secondSymbol);
      int word = 0;
      while (word < HEAD_WORDS - 1
          && heads[WORDS * firstSymbol + word] == heads[WORDS * secondSymbol + word]) {
        word++;
      }
      long firstHead = heads[WORDS * firstSymbol + word];
      long secondHead = heads[WORDS * secondSymbol + word];
      int inWord = Long.numberOfLeadingZeros(firstHead ^ secondHead) >>> 3;
      int same = word * Long.BYTES + inWord;
      if (inWord < Long.BYTES && same < Math.min(firstLength, secondLength)) {
        return Divergence.of(
            shared + same,
            Divergence.topByte(firstHead << (Byte.SIZE * inWord)),
            Divergence.topByte(secondHead << (Byte.SIZE * inWord)));
      }
      (firstLength >= secondLength ? first : second).descend();
    }
    return Divergence.of(shared, first.nextByte(), second.nextByte());
  }

  /** A place in a string: the symbol to come, and the rest of each body that is open. */
  final class Cursor {
    private static final int END = -1;

    private int slot;
    private long copies;
    private int depth;
    private int[] openSlots = new int[32];
    private long[] openCopies = new long[32];

    void startAt(int item) {
      slot = firstSlot(item);
      copies = firstCopies(item, slot);
      depth = 0;
    }

    private int nextByte() {
      return atEnd() ? Divergence.END : Divergence.topByte(heads[WORDS * symbol()]);
    }

    private boolean atEnd() {
      return slot == END;
    }

    private int symbol() {
      return cells[slot] & FlatGrammar.SYMBOL_MASK;
    }

    private void skip(long count) {
      copies -= count;
      if (copies > 0) {
        return;
      }
      if ((cells[slot] & endMark) == 0) {
        slot += step;
        copies = 1;
      } else if (depth > 0) {
        slot = openSlots[--depth];
        copies = openCopies[depth];
      } else {
        slot = END;
      }
    }

    private void descend() {
      int rule = symbol();
      skip(1);
      if (!atEnd()) {
        if (depth == openSlots.length) {
          openSlots = Arrays.copyOf(openSlots, Capacity.above(depth));
          openCopies = Arrays.copyOf(openCopies, openSlots.length);
        }
        openSlots[depth] = slot;
        openCopies[depth++] = copies;
      }
      slot = entry(rule);
      copies = (cells[slot] & endMark) == 0 ? 1 : grammar.repeats(rule);
    }

    void skipBytes(int count) {
      for (int left = count; left > 0 && !atEnd(); ) {
        int length = cappedLength(symbol());
        if (length <= left) {
          left -= length;
          skip(1);
        } else {
          descend();
        }
      }
    }
  }
}
