package dev.varve.engine.grammar.sorted;

import static dev.varve.grammar.Grammar.EMPTY;
import static dev.varve.grammar.Grammar.FIRST_RULE;

import dev.varve.bits.Capacity;
import dev.varve.bits.IntList;
import dev.varve.grammar.Corpus;
import dev.varve.grammar.Grammar;
import dev.varve.grammar.Preload;
import java.util.Arrays;

/**
 * The rules that a corpus uses, with each block split into its first child and the rest, so that
 * blocks which end alike share their ends. Nodes are numbered after their children.
 *
 * <p>An end may be shared but a beginning may not. An occurrence that leaves the end of a block
 * leaves the block, so it crosses the same boundary first, and a pattern's cuts stay valid.
 */
final class PairGrammar {
  private static final byte SEVERAL = 2;

  final int[] roots;

  private final Grammar grammar;

  /** Per node, its first child above its second; for a run, above the complement of its rule. */
  private final long[] pairs;

  private int size = FIRST_RULE;

  PairGrammar(Corpus corpus) {
    grammar = corpus.grammar();
    byte[] uses = countUses(corpus);
    long capacity = FIRST_RULE;
    for (int rule = FIRST_RULE; rule < uses.length; rule++) {
      capacity += uses[rule] == 0 ? 0 : Math.max(1, grammar.childCount(rule) - 1);
    }
    pairs = new long[Math.toIntExact(capacity)];
    Splitter splitter = new Splitter(uses);
    for (int from = FIRST_RULE; from < uses.length; from += Preload.BATCH) {
      splitter.splitAll(from, Math.min(uses.length, from + Preload.BATCH));
    }
    roots = new int[corpus.documentCount()];
    Arrays.setAll(roots, i -> corpus.root(i) == EMPTY ? EMPTY : splitter.node(corpus.root(i)));
  }

  int size() {
    return size;
  }

  int first(int node) {
    return (int) (pairs[node] >>> 32);
  }

  int rest(int node) {
    return (int) pairs[node];
  }

  boolean isRun(int node) {
    return rest(node) < 0;
  }

  long lengthOfRun(int node) {
    return grammar.length(~rest(node));
  }

  private byte[] countUses(Corpus corpus) {
    byte[] uses = new byte[grammar.symbolCount()];
    for (int document = 0; document < corpus.documentCount(); document++) {
      if (corpus.root(document) != EMPTY) {
        uses[corpus.root(document)] = 1;
      }
    }
    for (int rule = uses.length - 1; rule >= FIRST_RULE; rule--) {
      for (int i = uses[rule] == 0 ? 0 : grammar.childCount(rule); i > 0; i--) {
        int child = grammar.child(rule, i - 1);
        uses[child] = (byte) Math.min(SEVERAL, uses[child] + 1);
      }
    }
    return uses;
  }

  /**
   * Finds equal pairs by a hash of their shape. Unlike their children's numbers, that is known for
   * a whole batch of rules before any is split.
   */
  private final class Splitter {
    private final byte[] uses;
    private final int[] table;

    /** Per symbol, the hash of its shape above its node. */
    private final long[] nodes;

    /** For each of the batch's pairs that may be shared, where its search in the table starts. */
    private final IntList homes = new IntList();

    private int nextHome;

    Splitter(byte[] uses) {
      this.uses = uses;
      table = new int[(int) Math.min(Capacity.MAX, pairs.length * 3L / 2)];
      nodes = new long[uses.length];
      for (int value = 0; value < FIRST_RULE; value++) {
        nodes[value] = pair(hash(value, -1), value);
      }
    }

    int node(int symbol) {
      return (int) nodes[symbol];
    }

    void splitAll(int from, int to) {
      long sum = 0;
      for (int rule = from; rule < to; rule++) {
        for (int i = usedChildren(rule) - 1; i >= 0; i--) {
          sum += nodes[grammar.child(rule, i)] + uses[grammar.child(rule, i)];
        }
      }
      homes.clear();
      for (int rule = from; rule < to; rule++) {
        if (uses[rule] > 0) {
          hashPairs(rule);
        }
      }
      for (int i = 0; i < homes.size(); i++) {
        sum += table[homes.get(i)];
      }
      for (int i = 0; i < homes.size(); i++) {
        sum += pairs[table[homes.get(i)]] + pairs[table[after(homes.get(i))]];
      }
      Preload.keep(sum);
      nextHome = 0;
      for (int rule = from; rule < to; rule++) {
        if (uses[rule] > 0) {
          nodes[rule] |= split(rule);
        }
      }
    }

    private int usedChildren(int rule) {
      return uses[rule] == 0 ? 0 : grammar.childCount(rule);
    }

    /** The first child from which on a rule's end may be shared: none of them is used only once. */
    private int firstShared(int rule, int last) {
      int first = last + 1;
      while (first > 0 && uses[grammar.child(rule, first - 1)] == SEVERAL) {
        first--;
      }
      return first;
    }

    private void hashPairs(int rule) {
      int last = grammar.childCount(rule) - 1;
      int shared = firstShared(rule, last);
      int hash = last == 0 ? hash(rule, -1) : hashOf(grammar.child(rule, last));
      for (int i = last - 1; i >= 0; i--) {
        hash = hash(hashOf(grammar.child(rule, i)), hash);
        if (i >= shared) {
          homes.add((int) ((Integer.toUnsignedLong(hash) * table.length) >>> Integer.SIZE));
        }
      }
      nodes[rule] = pair(hash, 0);
    }

    private int hashOf(int symbol) {
      return (int) (nodes[symbol] >>> Integer.SIZE);
    }

    private int split(int rule) {
      int last = grammar.childCount(rule) - 1;
      int node = node(grammar.child(rule, last));
      if (last == 0) {
        return add(pair(node, ~rule));
      }
      int shared = firstShared(rule, last);
      for (int i = last - 1; i >= 0; i--) {
        long pair = pair(node(grammar.child(rule, i)), node);
        node = i >= shared ? intern(pair, homes.get(nextHome++)) : add(pair);
      }
      return node;
    }

    private int intern(long pair, int home) {
      int index = home;
      while (table[index] != 0 && pairs[table[index]] != pair) {
        index = after(index);
      }
      if (table[index] == 0) {
        table[index] = add(pair);
      }
      return table[index];
    }

    private int after(int index) {
      return index + 1 == table.length ? 0 : index + 1;
    }
  }

  private static int hash(int first, int rest) {
    long pair = pair(first, rest) + 1;
    return (int) (((pair ^ (pair >>> 29)) * 0x9E3779B97F4A7C15L) >>> Integer.SIZE);
  }

  private static long pair(int first, int rest) {
    return (long) first << 32 | Integer.toUnsignedLong(rest);
  }

  private int add(long pair) {
    pairs[size] = pair;
    return size++;
  }
}
