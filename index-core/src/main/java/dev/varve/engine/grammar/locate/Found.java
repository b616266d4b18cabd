package dev.varve.engine.grammar.locate;

/**
 * A batch of occurrences. Batches start small, for a caller who wants few, and grow while they are
 * used up. A climb stops once one is half full, so that each stretch of it has room to run.
 */
final class Found {
  private static final int FIRST_CAPACITY = 2;
  private static final int MAX_CAPACITY = 128;
  private static final int GROWTH = 4;
  private static final int OCCURRENCES_PER_PATH = 8;

  static final int MAX_PATHS = MAX_CAPACITY / OCCURRENCES_PER_PATH;

  int[] documents = new int[FIRST_CAPACITY];
  long[] offsets = new long[FIRST_CAPACITY];
  int size;

  boolean isEnough() {
    return 2 * size >= documents.length;
  }

  /** How many paths are worth following side by side to fill this batch. */
  int paths() {
    return Math.max(1, documents.length / OCCURRENCES_PER_PATH);
  }

  int room() {
    return documents.length - size;
  }

  void add(int document, long offset) {
    documents[size] = document;
    offsets[size++] = offset;
  }

  void clear() {
    if (isEnough() && documents.length < MAX_CAPACITY) {
      documents = new int[GROWTH * documents.length];
      offsets = new long[documents.length];
    }
    size = 0;
  }
}
