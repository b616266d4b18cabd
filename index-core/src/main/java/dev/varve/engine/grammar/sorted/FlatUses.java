package dev.varve.engine.grammar.sorted;

import static dev.varve.grammar.Grammar.EMPTY;
import static dev.varve.grammar.Grammar.FIRST_RULE;

import dev.varve.bits.IntList;
import dev.varve.engine.grammar.grid.Columns;
import dev.varve.grammar.Preload;
import java.util.Arrays;
import java.util.function.IntConsumer;

/** The uses of each symbol while a shard is assembled, in the order that {@link Columns} stores. */
public final class FlatUses {
  private final int[] starts;

  /** Rows, then rules, then documents, as one range of numbers. */
  private final int[] uses;

  private final int firstRule;
  private final int firstDocument;

  FlatUses(FlatGrammar grammar, int[] rows) {
    firstRule = rows.length;
    firstDocument = Math.addExact(firstRule, grammar.symbolCount());
    starts = new int[grammar.symbolCount() + 2];
    for (int slot = 0; slot < grammar.cells.length; slot++) {
      starts[grammar.symbolAt(slot) + 2]++;
    }
    forEachRoot(grammar, document -> starts[grammar.roots[document] + 2]++);
    for (int i = 2; i < starts.length; i++) {
      starts[i] = Math.addExact(starts[i], starts[i - 1]);
    }
    uses = new int[starts[starts.length - 1]];
    addRows(grammar, rows);
    for (int rule = FIRST_RULE; rule < grammar.symbolCount(); rule++) {
      int last = grammar.starts[rule + 1] - 1;
      if (!grammar.isPoint(last)) {
        add(grammar.symbolAt(last), firstRule + rule);
      }
    }
    forEachRoot(
        grammar, document -> add(grammar.roots[document], Math.addExact(firstDocument, document)));
  }

  /** Each step of a batch has a loop of its own, so that its cache misses overlap. */
  private void addRows(FlatGrammar grammar, int[] rows) {
    int[] batch = new int[Preload.BATCH];
    for (int from = 0; from < rows.length; from += batch.length) {
      int size = Math.min(batch.length, rows.length - from);
      for (int i = 0; i < size; i++) {
        batch[i] = grammar.symbolAt(rows[from + i]);
      }
      for (int i = 0; i < size; i++) {
        batch[i] = starts[batch[i] + 1]++;
      }
      for (int i = 0; i < size; i++) {
        uses[batch[i]] = from + i;
      }
    }
  }

  private static void forEachRoot(FlatGrammar grammar, IntConsumer documents) {
    for (int document = 0; document < grammar.roots.length; document++) {
      if (grammar.roots[document] != EMPTY) {
        documents.accept(document);
      }
    }
  }

  private void add(int symbol, int use) {
    uses[starts[symbol + 1]++] = use;
  }

  public int symbolCount() {
    return starts.length - 2;
  }

  public int start(int symbol) {
    return starts[symbol];
  }

  /**
   * Groups the symbols into strips, and returns where each starts and the last ends. A strip has at
   * most {@code limit} uses, unless it is one symbol, which no range of symbols can split.
   */
  public int[] stripLines(int limit) {
    IntList lines = new IntList();
    lines.add(0);
    for (int symbol = 1; symbol < symbolCount(); symbol++) {
      if (starts[symbol + 1] - starts[lines.get(lines.size() - 1)] > limit) {
        lines.add(symbol);
      }
    }
    lines.add(symbolCount());
    return lines.toArray();
  }

  public static int[] stripOfSymbol(int[] lines) {
    int[] strips = new int[lines[lines.length - 1]];
    for (int strip = 0; strip + 1 < lines.length; strip++) {
      Arrays.fill(strips, lines[strip], lines[strip + 1], strip);
    }
    return strips;
  }

  public int kind(int use) {
    if (uses[use] < firstRule) {
      return Columns.ROW;
    }
    return uses[use] < firstDocument ? Columns.LAST_CHILD : Columns.DOCUMENT;
  }

  public int value(int use) {
    return switch (kind(use)) {
      case Columns.ROW -> uses[use];
      case Columns.LAST_CHILD -> uses[use] - firstRule;
      default -> uses[use] - firstDocument;
    };
  }
}
