package dev.varve.match.lines;

import dev.varve.bits.IntList;
import dev.varve.cancel.Cancellation;
import dev.varve.engine.NewlineIndex;
import dev.varve.engine.RuleView;
import dev.varve.grammar.Grammar;
import java.util.function.IntToLongFunction;

/** Rank and select for newlines, from a count for each symbol that is made on first need. */
final class RuleNewlines implements NewlineIndex {
  private final RuleView rules;

  /** Each count plus 1, so that 0 is unknown. Empty until the first need. */
  private long[] counts = new long[0];

  RuleNewlines(RuleView rules) {
    this.rules = rules;
  }

  @Override
  public long countBefore(int document, long offset) {
    return descend(rules.root(document), offset, rules::length, this::countIn);
  }

  @Override
  public long offsetOf(int document, long newline) {
    int root = rules.root(document);
    return newline < countIn(root)
        ? descend(root, newline, this::countIn, rules::length)
        : rules.length(root);
  }

  /** Goes down to the byte at a position by one measure, and returns its position by the other. */
  private long descend(int root, long position, IntToLongFunction given, IntToLongFunction wanted) {
    long left = position;
    long passed = 0;
    int symbol = root;
    while (symbol >= Grammar.FIRST_RULE) {
      int slot = rules.bodyStart(symbol);
      boolean run = slot + 1 == rules.bodyStart(symbol + 1);
      symbol = rules.symbolAt(slot);
      long size = given.applyAsLong(symbol);
      while (left >= size) {
        long copies = run ? left / size : 1;
        left -= copies * size;
        passed += copies * wanted.applyAsLong(symbol);
        if (!run) {
          symbol = rules.symbolAt(++slot);
          size = given.applyAsLong(symbol);
        }
      }
    }
    return passed;
  }

  private long countIn(int symbol) {
    if (symbol < Grammar.FIRST_RULE) {
      return symbol == '\n' ? 1 : 0;
    }
    if (counts.length == 0) {
      counts = new long[rules.symbolCount()];
    }
    if (counts[symbol] == 0) {
      countBottomUp(symbol);
    }
    return counts[symbol] - 1;
  }

  private void countBottomUp(int top) {
    IntList pending = new IntList();
    pending.add(top);
    while (!pending.isEmpty()) {
      Cancellation.check();
      int height = pending.size();
      int rule = pending.get(height - 1);
      if (counts[rule] == 0) {
        countOrPushChildren(rule, pending);
      }
      if (pending.size() == height) {
        pending.removeLast();
      }
    }
  }

  private void countOrPushChildren(int rule, IntList pending) {
    int height = pending.size();
    int first = rules.bodyStart(rule);
    int end = rules.bodyStart(rule + 1);
    long count = 0;
    for (int slot = first; slot < end; slot++) {
      int child = rules.symbolAt(slot);
      if (child >= Grammar.FIRST_RULE && counts[child] == 0) {
        pending.add(child);
      } else {
        count += countIn(child);
      }
    }
    if (pending.size() == height) {
      long copies = end - first > 1 ? 1 : rules.length(rule) / rules.length(rules.symbolAt(first));
      counts[rule] = count * copies + 1;
    }
  }
}
