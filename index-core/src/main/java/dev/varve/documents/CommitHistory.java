package dev.varve.documents;

import java.util.List;
import java.util.SortedMap;
import org.jspecify.annotations.Nullable;

/**
 * The shape of a git source's history, as its reader found it. Ids are full and in lower-case hex.
 *
 * @param commits every indexed commit, in any order
 * @param refs full names, such as {@code HEAD} and {@code refs/tags/v1}, to the commits they reach
 * @param head the commit that {@code --latest} means; null for an empty repository
 */
public record CommitHistory(
    String source, List<Commit> commits, SortedMap<String, String> refs, @Nullable String head) {

  /** A commit. A root, or the edge of a shallow clone, has no first parent. */
  public record Commit(String id, @Nullable String firstParent) {}
}
