package dev.varve.engine.grammar.grid;

import dev.varve.bits.IntList;
import dev.varve.engine.grammar.rules.PlainRules;
import dev.varve.engine.grammar.rules.Rules;
import dev.varve.engine.grammar.rules.Side;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.util.Arrays;

/**
 * Compares expansions with one pattern, both read from the same side. Outcomes are those of {@link
 * Probe#match}.
 *
 * <p>The candidates of a search, and those of different cuts, hold the same symbols at the same
 * places in the pattern. Remembering how each fared there makes all comparisons together cost about
 * one pass over the pattern, and unlike comparing fingerprints it is exact.
 */
final class SideMatcher {
  private static final VarHandle WORDS =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.BIG_ENDIAN);
  private static final int UNDECIDED = MatchMemo.UNKNOWN;

  /** The pattern as this side reads it, and a word of zeros. */
  final byte[] text;

  final int size;

  private final Side side;
  private final Rules rules;

  private final MatchMemo memo;

  /** Per open rule: itself, where it began, and the slot and exit of the body around it. */
  private final IntList open = new IntList();

  SideMatcher(Side side, byte[] pattern, MatchMemo memo) {
    this.memo = memo;
    this.side = side;
    this.rules = side.rules;
    size = pattern.length;
    text = Arrays.copyOf(pattern, size + Long.BYTES);
    if (!side.forward) {
      for (int i = 0; i < size; i++) {
        text[i] = pattern[size - 1 - i];
      }
    }
  }

  /** Eight bytes of the pattern, big-endian and padded with zeros. */
  long word(int position) {
    return (long) WORDS.get(text, position);
  }

  int matchSymbol(int symbol, int position) {
    int outcome = matchHead(symbol, position);
    return outcome != UNDECIDED ? outcome : matchRule(symbol, position);
  }

  /** Matches what follows a slot's symbol in its rule. */
  int matchRow(int slot, int start) {
    if (rules.isLast(slot)) {
      int position = matchSymbol(rules.symbolAt(slot), start);
      return goesOn(position)
          ? matchCopies(start, position, rules.repeats(rules.ruleOf(slot), slot) - 2)
          : position;
    }
    int next = slot;
    int position = start;
    do {
      position = matchSymbol(rules.symbolAt(++next), position);
    } while (goesOn(position) && !rules.isLast(next));
    return position;
  }

  void preloadSymbol(int symbol) {
    side.head(symbol);
  }

  void preloadRow(int slot) {
    side.head(rules.symbolAt(rules.isLast(slot) ? slot : slot + 1));
  }

  private boolean goesOn(int outcome) {
    return outcome >= 0 && outcome < size;
  }

  private int matchHead(int symbol, int position) {
    long head = side.head(symbol);
    int length = Side.length(head);
    int outcome = matchWord(head, Math.min(length, Side.HEAD_BYTES), position);
    if (length <= Side.HEAD_BYTES || !goesOn(outcome)) {
      return outcome;
    }
    return length <= Side.SHORT_BYTES
        ? matchWord(side.tail(symbol), length - Side.HEAD_BYTES, outcome)
        : matchWithoutDescending(symbol, position);
  }

  private int matchWithoutDescending(int rule, int position) {
    int outcome = memo.recall(side.forward, rule, position);
    PlainRules plain = rules.plain;
    return outcome != UNDECIDED || plain == null ? outcome : matchPlain(plain, rule, position);
  }

  private int matchPlain(PlainRules plain, int rule, int position) {
    long start = plain.start(rule);
    if (start == PlainRules.ABSENT) {
      return UNDECIDED;
    }
    int length = (int) rules.length(rule);
    int outcome = position;
    for (int done = 0; done < length && goesOn(outcome); done += Long.BYTES) {
      long word =
          side.forward ? plain.wordAfter(start + done) : plain.wordBefore(start + length - done);
      outcome = matchWord(word, Math.min(Long.BYTES, length - done), outcome);
    }
    memo.remember(side.forward, rule, position, outcome);
    return outcome;
  }

  private int matchWord(long bytes, int count, int position) {
    long word = word(position);
    int known = Math.min(count, size - position);
    int same = Long.numberOfLeadingZeros(bytes ^ word) >>> 3;
    return same < known
        ? Probe.mismatch(position + same, Long.compareUnsigned(bytes, word) < 0)
        : position + known;
  }

  private int matchRule(int root, int start) {
    int symbol = root;
    int position = start;
    int slot = 0;
    int exit = 0;
    while (true) {
      open.add(symbol);
      open.add(position);
      open.add(slot);
      open.add(exit);
      int rule = side.narrow(symbol, Math.max(size - position, Side.SHORT_BYTES + 1));
      long body = side.body(rule);
      slot = (int) (body >>> 32);
      exit = (int) body;
      if (slot + side.step == exit) {
        // Nested runs at least halve, so this recursion is shallow.
        position = matchRun(rule, slot, position);
        slot = exit;
      }
      int outcome = position;
      while (outcome != UNDECIDED) {
        position = outcome;
        if (slot != exit && goesOn(position)) {
          symbol = rules.symbolAt(slot);
          slot += side.step;
          outcome = matchHead(symbol, position);
        } else {
          exit = open.removeLast();
          slot = open.removeLast();
          int began = open.removeLast();
          int closed = open.removeLast();
          memo.remember(side.forward, closed, began, position);
          if (closed == root) {
            return position;
          }
        }
      }
    }
  }

  private int matchRun(int run, int slot, int start) {
    int position = matchSymbol(rules.symbolAt(slot), start);
    return goesOn(position) ? matchCopies(start, position, rules.repeats(run, slot) - 1) : position;
  }

  /** Once one copy has matched, the rest of a run is a comparison of the pattern with itself. */
  private int matchCopies(int start, int position, long copies) {
    int count = (int) Math.min(size - position, copies * (position - start));
    int same = Arrays.mismatch(text, start, start + count, text, position, position + count);
    return same < 0
        ? position + count
        : Probe.mismatch(
            position + same, Byte.compareUnsigned(text[start + same], text[position + same]) < 0);
  }
}
