package dev.varve.engine.attractor;

/** A block of the tree as one number: a position, above 5 bits for its height. */
final class Block {
  private static final int HEIGHT_BITS = 5;

  private Block() {}

  static long of(int position, int height) {
    return (long) position << HEIGHT_BITS | height;
  }

  static int position(long block) {
    return (int) (block >>> HEIGHT_BITS);
  }

  static int length(long block) {
    return 1 << (block & ((1 << HEIGHT_BITS) - 1));
  }

  static int end(long block) {
    return position(block) + length(block);
  }
}
