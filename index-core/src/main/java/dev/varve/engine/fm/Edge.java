package dev.varve.engine.fm;

/**
 * The word that a node of a block's tree has for each digit. From the lowest bit: in 16 bits the
 * digit's rank at the node's start; in 16 the child's number in the block, or the leaf's symbol; in
 * 31 where the child's digits start, or the row that the leaf's first occurrence steps to; and
 * whether it is a leaf.
 */
final class Edge {
  private Edge() {}

  static long toNode(int node, int firstDigit, int rankAtStart) {
    return (long) firstDigit << 32 | (long) node << 16 | (rankAtStart & 0xFFFF);
  }

  static long toLeaf(int symbol, int firstRow, int rankAtStart) {
    return Long.MIN_VALUE | toNode(symbol, firstRow, rankAtStart);
  }

  /** 1 for an edge to a node, and 0 for one to a leaf. */
  static int goesOn(long edge) {
    return (int) (~edge >>> 63);
  }

  /** The child's number, or the leaf's symbol. */
  static int target(long edge) {
    return (int) edge >>> 16;
  }

  /** Turns the digit's rank at an index into the index in the child, or into the row. */
  static int follow(long edge, int rank) {
    return ((int) (edge >>> 32) & Integer.MAX_VALUE) + ((rank - (int) edge) & 0xFFFF);
  }
}
