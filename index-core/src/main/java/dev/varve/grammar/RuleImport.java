package dev.varve.grammar;

import dev.varve.bits.Capacity;
import dev.varve.bits.IntList;
import java.util.Arrays;

/** Merges the blocks of one {@link RuleExport} into a grammar, which keeps each rule once. */
public final class RuleImport {
  private final Grammar target;
  private final IntList symbols = new IntList();
  private int position;

  // A batch of rules: where each one's children end, its count if it is a run, and its fingerprint.
  private final int[] ends = new int[Preload.BATCH];
  private final long[] counts = new long[Preload.BATCH];
  private final long[] prints = new long[Preload.BATCH];

  /** Their children: symbols of the target, or the complements of places in the batch. */
  private int[] children = new int[4 * Preload.BATCH];

  public RuleImport(Grammar target) {
    this.target = target;
    for (int value = 0; value < Grammar.FIRST_RULE; value++) {
      symbols.add(value);
    }
  }

  /** Reads the next block. The caller vouches that it is whole, as by a checksum. */
  public void read(byte[] block) {
    position = 0;
    while (position < block.length) {
      int rules = decodeBatch(block);
      translateChildren(ends[rules - 1]);
      hashBatch(rules);
      target.preload(prints, 0, rules);
      addBatch(rules);
    }
  }

  /** Leaves the children in the export's numbering, and returns the number of rules. */
  private int decodeBatch(byte[] block) {
    int rules = 0;
    for (int size = 0; rules < ends.length && position < block.length; rules++) {
      int childCount = (int) readNumber(block);
      while (childCount > children.length - size) {
        children = Arrays.copyOf(children, Capacity.above(children.length));
      }
      for (int i = 0; i < childCount; i++) {
        long code = readNumber(block);
        int value = (int) (code >>> 1);
        children[size++] = (code & 1) == 0 ? value : symbols.size() + rules - value;
      }
      ends[rules] = size;
      counts[rules] = childCount == 1 ? readNumber(block) : 1;
    }
    return rules;
  }

  private void translateChildren(int count) {
    int known = symbols.size();
    for (int i = 0; i < count; i++) {
      children[i] = children[i] < known ? symbols.get(children[i]) : ~(children[i] - known);
    }
    long sum = 0;
    for (int i = 0; i < count; i++) {
      int symbol = Math.max(0, children[i]);
      sum += target.fingerprint(symbol) + target.length(symbol);
    }
    Preload.keep(sum);
  }

  private void hashBatch(int rules) {
    Fingerprints hash = target.fingerprints();
    for (int rule = 0, from = 0; rule < rules; from = ends[rule++]) {
      long state = 0;
      long last = 0;
      for (int i = from; i < ends[rule]; i++) {
        last = children[i] < 0 ? prints[~children[i]] : target.fingerprint(children[i]);
        state = Fingerprints.extend(state, last);
      }
      prints[rule] =
          ends[rule] - from == 1 ? hash.ofRun(last, counts[rule]) : hash.ofBlock(state, last);
    }
  }

  private void addBatch(int rules) {
    int first = symbols.size();
    for (int rule = 0, from = 0; rule < rules; from = ends[rule++]) {
      for (int i = from; i < ends[rule]; i++) {
        if (children[i] < 0) {
          children[i] = symbols.get(first + ~children[i]);
        }
      }
      symbols.add(
          ends[rule] - from == 1
              ? target.run(children[from], counts[rule], prints[rule])
              : target.intern(children, from, ends[rule], prints[rule]));
    }
  }

  /** Translates a root from the export's numbering, once its block has been read. */
  public int symbol(int exported) {
    if (exported >= symbols.size()) {
      throw new IllegalStateException("the block with rule " + exported + " has not been read");
    }
    return exported == Grammar.EMPTY ? exported : symbols.get(exported);
  }

  private long readNumber(byte[] block) {
    long value = 0;
    for (int shift = 0; ; shift += 7) {
      byte next = block[position++];
      value |= (next & 0x7FL) << shift;
      if (next >= 0) {
        return value;
      }
    }
  }
}
