package dev.varve.engine.flat;

import java.util.Arrays;

/**
 * The suffix tree's nodes above the current row, from the root at level 0 down, as rows stream by.
 * The tree ends at depth {@link #MAX_SHARED}.
 */
public final class OpenNodes {
  /** Shared lengths stop here, so listing structures serve patterns up to this length. */
  public static final int MAX_SHARED = 255;

  public static final int MAX_LEVELS = MAX_SHARED + 1;

  /** Hears of a node whose last row is the one before the current. */
  public interface Listener {
    /** The parent is at the level above, or is a new node that takes over the level. */
    void closed(int level, int firstRow, int parentLevel);
  }

  private final int[] depths = new int[MAX_LEVELS];
  private final int[] firstRows = new int[MAX_LEVELS];
  private final int[] lastRowOfDocument;
  private final Listener listener;
  private int top;
  private int row = -1;
  private int guess;

  public OpenNodes(int documentCount, Listener listener) {
    this.listener = listener;
    lastRowOfDocument = new int[documentCount];
    Arrays.fill(lastRowOfDocument, -1);
  }

  public int row() {
    return row;
  }

  public int depth(int level) {
    return depths[level];
  }

  /** The last row that {@link #meet} has seen of a document, or -1. */
  public int lastRow(int document) {
    return lastRowOfDocument[document];
  }

  /** Moves to a row that shares so many bytes with the one before. */
  public void advance(int shared) {
    row++;
    if (shared == depths[top]) {
      return;
    }
    int firstRow = row - 1;
    while (shared < depths[top]) {
      firstRow = firstRows[top];
      listener.closed(top, firstRow, shared > depths[top - 1] ? top : top - 1);
      top--;
    }
    if (shared > depths[top]) {
      top++;
      depths[top] = shared;
      firstRows[top] = firstRow;
    }
  }

  /**
   * Gives the current row its document. Returns the level of the lowest node that also holds an
   * earlier row of that document, or -1 if there is no such row.
   */
  public int meet(int document) {
    int previous = lastRowOfDocument[document];
    lastRowOfDocument[document] = row;
    if (previous < 0) {
      return -1;
    }
    // Neighbouring rows are mostly one place in similar documents, and get the same answer.
    int level = Math.min(guess, top);
    while (firstRows[level] > previous) {
      level--;
    }
    while (level < top && firstRows[level + 1] <= previous) {
      level++;
    }
    guess = level;
    return level;
  }

  /**
   * Moves to a row and returns its cell of the interleaved LCP array: what it shares with the
   * previous row of its own document, or 0 if there is none.
   */
  public int interleave(int shared, int document) {
    advance(shared);
    int level = meet(document);
    return level < 0 ? 0 : depths[level];
  }
}
