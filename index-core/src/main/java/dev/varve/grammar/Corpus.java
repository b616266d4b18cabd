package dev.varve.grammar;

import dev.varve.bits.IntList;
import java.util.BitSet;
import java.util.List;

/** Documents as roots in a grammar, which may also hold rules that none of them uses. */
public final class Corpus {
  private final Grammar grammar;
  private final int[] roots;

  /** Takes a root for each document, {@link Grammar#EMPTY} for an empty one. */
  public Corpus(Grammar grammar, int[] roots) {
    this.grammar = grammar;
    this.roots = roots;
  }

  public static Corpus parse(List<byte[]> documents, Fingerprints fingerprints) {
    Grammar grammar = new Grammar(fingerprints);
    long textBytes = documents.stream().mapToLong(document -> document.length).sum();
    Parser parser = new Parser(grammar, Math.min(1 << 25, 4 * textBytes));
    return new Corpus(grammar, documents.stream().mapToInt(parser::parse).toArray());
  }

  public Grammar grammar() {
    return grammar;
  }

  public int documentCount() {
    return roots.length;
  }

  public int root(int document) {
    return roots[document];
  }

  public long length(int document) {
    return grammar.length(roots[document]);
  }

  public long textBytes() {
    long total = 0;
    for (int root : roots) {
      total += grammar.length(root);
    }
    return total;
  }

  /** The symbols that the documents use, bytes included. */
  public BitSet usedSymbols() {
    BitSet used = new BitSet(grammar.symbolCount());
    for (int root : roots) {
      if (root != Grammar.EMPTY) {
        used.set(root);
      }
    }
    for (int rule = used.length() - 1;
        rule >= Grammar.FIRST_RULE;
        rule = used.previousSetBit(rule - 1)) {
      for (int i = grammar.childCount(rule) - 1; i >= 0; i--) {
        used.set(grammar.child(rule, i));
      }
    }
    return used;
  }

  /** The total length of the used rules' bodies. It depends on the documents alone. */
  public long grammarSize() {
    return usedSymbols().stream().mapToLong(grammar::childCount).sum();
  }

  /** Writes a whole document into an array and returns the offset after it. */
  public int expand(int document, byte[] target, int offset) {
    int end = offset;
    IntList pending = new IntList();
    if (roots[document] != Grammar.EMPTY) {
      pending.add(roots[document]);
    }
    while (!pending.isEmpty()) {
      int symbol = pending.removeLast();
      if (symbol < 0) {
        end = repeat(~symbol, target, end);
      } else if (symbol < Grammar.FIRST_RULE) {
        target[end++] = (byte) symbol;
      } else {
        if (grammar.isRun(symbol)) {
          pending.add(~symbol);
        }
        for (int i = grammar.childCount(symbol) - 1; i >= 0; i--) {
          pending.add(grammar.child(symbol, i));
        }
      }
    }
    return end;
  }

  /** Completes a run whose first copy ends at {@code end}, doubling what is there. */
  private int repeat(int run, byte[] target, int end) {
    int done = (int) grammar.length(grammar.child(run, 0));
    int total = Math.toIntExact(grammar.length(run));
    int start = end - done;
    while (done < total) {
      int step = Math.min(done, total - done);
      System.arraycopy(target, start, target, start + done, step);
      done += step;
    }
    return start + total;
  }
}
