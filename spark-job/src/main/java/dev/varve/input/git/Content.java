package dev.varve.input.git;

/** Codes what a changed file holds as one int. From 0 up it is the number of a blob. */
final class Content {
  static final int EMPTY = -1;
  static final int DELETED = -2;

  /** The blob, or the tree that would name it, cannot be read. */
  static final int HIDDEN = -3;

  private static final int FIRST_INHERITED = -4;

  private Content() {}

  /** A merge took the file, or its absence, from the parent with this commit number. */
  static int inheritedFrom(int commit) {
    return FIRST_INHERITED - commit;
  }

  static boolean isBlob(int content) {
    return content >= 0;
  }

  static boolean isInherited(int content) {
    return content <= FIRST_INHERITED;
  }

  static int inheritedCommit(int content) {
    return FIRST_INHERITED - content;
  }
}
