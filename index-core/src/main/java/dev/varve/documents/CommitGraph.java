package dev.varve.documents;

import dev.varve.store.Area;
import dev.varve.store.FileFormat;
import dev.varve.store.IndexStore;
import dev.varve.store.StoredFile;
import dev.varve.store.section.SectionReader;
import dev.varve.store.section.SectionWriter;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;

/**
 * A git source's commits, first parents and refs. It has files of its own, so that a new commit
 * changes only the shards whose paths it touches: one in a fresh build, and a few more with what
 * rebuilds added. Thread-safe.
 */
public final class CommitGraph {
  public static final FileFormat FORMAT = new FileFormat(Area.GRAPHS, 1);

  /** Stands for no commit. */
  public static final int NONE = -1;

  private static final int SHORTEST_PREFIX = 4;

  /** Where git looks for a short name, in its order. */
  private static final List<String> REF_PREFIXES =
      List.of("", "refs/", "refs/tags/", "refs/heads/", "refs/remotes/");

  /** A commit and its first parents, back to a root. Thread-safe. */
  public static final class Chain {
    /** A map's entry, a buffer, its array and a boxed number. */
    private static final int BYTES_PER_COMMIT = 160;

    private final Map<ByteBuffer, Integer> distances = new HashMap<>();
    private final boolean startsAtHead;

    private Chain(CommitGraph graph, int tip) {
      startsAtHead = tip == graph.head();
      for (int commit = tip; commit != NONE; commit = graph.parent(commit)) {
        distances.put(ByteBuffer.wrap(graph.segmentOf(commit).idBytes(commit)), distances.size());
      }
    }

    public boolean isEmpty() {
      return distances.isEmpty();
    }

    public boolean startsAtHead() {
      return startsAtHead;
    }

    public long heapBytes() {
      return (long) BYTES_PER_COMMIT * distances.size();
    }

    /** The steps from the tip to a commit, or {@link Integer#MAX_VALUE} if it is off the chain. */
    public int distanceTo(String id) {
      return distanceTo(HexFormat.of().parseHex(id));
    }

    int distanceTo(byte[] id) {
      return distances.getOrDefault(ByteBuffer.wrap(id), Integer.MAX_VALUE);
    }
  }

  private final List<GraphSegment> segments = new ArrayList<>();

  /** Takes the files oldest first. */
  public CommitGraph(List<? extends SectionReader> files) {
    files.forEach(file -> segments.add(new GraphSegment(file, size())));
  }

  public static CommitGraph open(IndexStore store, List<StoredFile> files) {
    return new CommitGraph(files.stream().map(file -> store.open(file, FORMAT)).toList());
  }

  /** Writes a whole history as one file; the bytes do not depend on the order of its commits. */
  public static void write(CommitHistory history, SectionWriter file) {
    new GraphUpdate(new CommitGraph(List.of()), history).write(file);
  }

  List<GraphSegment> segments() {
    return segments;
  }

  private int size() {
    return segments.isEmpty() ? 0 : segments.get(segments.size() - 1).end();
  }

  /** The commit that "latest" means, or {@link #NONE}. */
  public int head() {
    return segments.isEmpty() ? NONE : segments.get(segments.size() - 1).head();
  }

  public String id(int commit) {
    return segmentOf(commit).id(commit);
  }

  private int parent(int commit) {
    return segmentOf(commit).parent(commit);
  }

  private GraphSegment segmentOf(int commit) {
    int segment = 0;
    while (segments.get(segment).end() <= commit) {
      segment++;
    }
    return segments.get(segment);
  }

  /** The commits, in the order of their ids, and the head as a history, without its refs. */
  public CommitHistory firstParents(String source) {
    List<String> all = IntStream.range(0, size()).mapToObj(this::id).toList();
    List<CommitHistory.Commit> commits = new ArrayList<>(all.size());
    for (int commit = 0; commit < all.size(); commit++) {
      int parent = parent(commit);
      commits.add(
          new CommitHistory.Commit(all.get(commit), parent == NONE ? null : all.get(parent)));
    }
    commits.sort(Comparator.comparing(CommitHistory.Commit::id));
    return new CommitHistory(
        source, commits, new TreeMap<>(), head() == NONE ? null : all.get(head()));
  }

  /** The chain from a commit; empty for {@link #NONE}. */
  public Chain chain(int commit) {
    return new Chain(this, commit);
  }

  /**
   * The commits that a name may mean: that of a ref, by its full or short name, or else all whose
   * ids start with it, if it has at least four hex digits.
   */
  public List<Integer> resolve(String name) {
    for (String prefix : REF_PREFIXES) {
      int commit = ref(prefix + name);
      if (commit != NONE) {
        return List.of(commit);
      }
    }
    if (name.equals("HEAD") && head() != NONE) {
      return List.of(head());
    }
    if (name.length() < SHORTEST_PREFIX) {
      return List.of();
    }
    return segments.stream()
        .flatMap(segment -> segment.startingWith(name.toLowerCase(Locale.ROOT)).boxed())
        .sorted(Comparator.comparing(this::id))
        .toList();
  }

  /** The newest file that names a ref says where it is. */
  private int ref(String fullName) {
    for (int index = segments.size() - 1; index >= 0; index--) {
      GraphSegment segment = segments.get(index);
      for (int ref = 0; ref < segment.refCount(); ref++) {
        if (segment.refName(ref).equals(fullName)) {
          return segment.refCommit(ref);
        }
      }
    }
    return NONE;
  }
}
