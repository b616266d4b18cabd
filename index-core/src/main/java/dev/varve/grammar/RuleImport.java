package dev.varve.grammar;

import dev.varve.bits.IntList;

/** Merges the blocks of one {@link RuleExport} into a grammar, which keeps each rule once. */
public final class RuleImport {
  private final Grammar target;
  private final IntList symbols = new IntList();
  private int[] body = new int[16];
  private int position;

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
      int children = (int) readNumber(block);
      if (children > body.length) {
        body = new int[children];
      }
      for (int i = 0; i < children; i++) {
        long code = readNumber(block);
        int value = (int) (code >>> 1);
        body[i] = symbols.get((code & 1) == 0 ? value : symbols.size() - value);
      }
      symbols.add(
          children == 1 ? target.run(body[0], readNumber(block)) : target.block(body, 0, children));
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
