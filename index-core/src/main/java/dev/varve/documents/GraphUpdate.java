package dev.varve.documents;

import dev.varve.documents.CommitHistory.Commit;
import dev.varve.store.section.SectionWriter;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * What turns a stored {@link CommitGraph} into that of today's history: its oldest files, and one
 * more with the rest. A file that names a commit or a ref that is gone is never kept, so nothing of
 * those is left after {@code gc}.
 */
public final class GraphUpdate {
  /** A file with fewer commits and refs, some 25 KB, is not worth a reader's request. */
  private static final int FEWEST_ENTRIES = 1024;

  /** A file is kept while it has this many times the entries that would follow it. */
  private static final int GROWTH = 2;

  private final CommitHistory history;
  private final CommitGraph stored;
  private final Map<@Nullable String, Commit> commits = new HashMap<>();
  private final int keptFiles;
  private final boolean needsFile;

  public GraphUpdate(CommitGraph stored, CommitHistory history) {
    this.history = history;
    this.stored = stored;
    history.commits().forEach(commit -> commits.put(commit.id(), commit));
    List<GraphSegment> segments = stored.segments();
    int kept = (int) segments.stream().takeWhile(this::stillHolds).count();
    long added = entriesAfter(kept);
    needsFile =
        kept == 0 || kept < segments.size() || added > 0 || !isAt(stored.head(), history.head());
    while (needsFile
        && kept > 0
        && entries(segments.get(kept - 1)) < Math.max(FEWEST_ENTRIES, GROWTH * added)) {
      added += entries(segments.get(--kept));
    }
    keptFiles = kept;
  }

  /** How many of the stored files stay. */
  public int keptFiles() {
    return keptFiles;
  }

  /** False if the stored graph is today's. */
  public boolean needsFile() {
    return needsFile;
  }

  /** Writes the file that follows the kept ones, whatever the order of the history's commits. */
  public void write(SectionWriter file) {
    Map<@Nullable String, Integer> numbers = new HashMap<>();
    IntStream.range(0, commitsIn(keptFiles)).forEach(old -> numbers.put(stored.id(old), old));
    List<Commit> added =
        history.commits().stream()
            .filter(commit -> !numbers.containsKey(commit.id()))
            .sorted(Comparator.comparing(Commit::id))
            .toList();
    added.forEach(commit -> numbers.put(commit.id(), numbers.size()));
    GraphSegment.write(
        added,
        refsAfter(keptFiles),
        history.head(),
        id -> numbers.getOrDefault(id, CommitGraph.NONE),
        file);
  }

  private boolean stillHolds(GraphSegment segment) {
    for (int number = segment.first(); number < segment.end(); number++) {
      Commit commit = commits.get(segment.id(number));
      if (commit == null || !isAt(segment.parent(number), commit.firstParent())) {
        return false;
      }
    }
    return IntStream.range(0, segment.refCount())
        .allMatch(ref -> history.refs().containsKey(segment.refName(ref)));
  }

  /** Whether a stored reference means this id. One to a commit that is not indexed is none. */
  private boolean isAt(int number, @Nullable String id) {
    return number == CommitGraph.NONE
        ? !commits.containsKey(id)
        : Objects.equals(stored.id(number), id);
  }

  private static int entries(GraphSegment segment) {
    return segment.end() - segment.first() + segment.refCount();
  }

  private long entriesAfter(int files) {
    return (long) commits.size() - commitsIn(files) + refsAfter(files).size();
  }

  private int commitsIn(int files) {
    return files == 0 ? 0 : stored.segments().get(files - 1).end();
  }

  /** The refs that the oldest files lack, or have at another commit. */
  private SortedMap<String, String> refsAfter(int files) {
    Map<String, Integer> known = new HashMap<>();
    for (GraphSegment segment : stored.segments().subList(0, files)) {
      for (int ref = 0; ref < segment.refCount(); ref++) {
        known.put(segment.refName(ref), segment.refCommit(ref));
      }
    }
    SortedMap<String, String> refs = new TreeMap<>(history.refs());
    known.forEach(
        (name, commit) -> {
          if (isAt(commit, refs.get(name))) {
            refs.remove(name);
          }
        });
    return refs;
  }
}
