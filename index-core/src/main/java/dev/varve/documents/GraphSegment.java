package dev.varve.documents;

import dev.varve.bits.ByteSource;
import dev.varve.bits.Bytes;
import dev.varve.bits.PackedArray;
import dev.varve.store.section.SectionReader;
import dev.varve.store.section.SectionWriter;
import java.nio.ByteBuffer;
import java.util.HexFormat;
import java.util.List;
import java.util.SortedMap;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * One file of a {@link CommitGraph}: the commits and refs that the files before it lack.
 * Thread-safe.
 *
 * <p>Commits are numbered on from those files' in the order of their ids, and referred to by number
 * plus one, with 0 for none. Section {@code commits.graph} holds the bytes in an id, a {@link
 * PackedArray} of first parents, and the ids end to end. Section {@code commits.refs} holds the
 * head, a {@link NameTable} of the refs' full names, and a packed array of their commits.
 */
final class GraphSegment {
  private static final String GRAPH = "commits.graph";
  private static final String REFS = "commits.refs";

  private final int first;
  private final Bytes bytes;
  private final int idLength;
  private final PackedArray parents;
  private final long ids;
  private final int head;
  private final NameTable refNames;
  private final PackedArray refCommits;

  GraphSegment(SectionReader file, int first) {
    this.first = first;
    ByteSource graph = file.section(GRAPH);
    bytes = graph.bytes();
    idLength = graph.readInt();
    parents = new PackedArray(graph);
    ids = graph.skip((long) idLength * parents.size());
    ByteSource refs = file.section(REFS);
    head = refs.readInt() - 1;
    refNames = new NameTable(refs);
    refCommits = new PackedArray(refs);
  }

  /**
   * Takes commits in the order of their ids.
   *
   * @param numbers of these commits and the earlier ones by id, and {@link CommitGraph#NONE} of any
   *     other
   */
  static void write(
      List<CommitHistory.Commit> commits,
      SortedMap<String, String> refs,
      @Nullable String head,
      ToIntFunction<@Nullable String> numbers,
      SectionWriter file) {
    int idLength = commits.isEmpty() ? 0 : commits.get(0).id().length() / 2;
    ByteBuffer ids = ByteBuffer.allocate(Math.multiplyExact(idLength, commits.size()));
    commits.forEach(commit -> ids.put(HexFormat.of().parseHex(commit.id())));
    file.section(
        GRAPH,
        sink -> {
          sink.writeLong(idLength);
          PackedArray.write(
              sink, commits.size(), i -> numbers.applyAsInt(commits.get(i).firstParent()) + 1);
          sink.writeBytes(ids.array());
        });
    List<String> names = List.copyOf(refs.keySet());
    file.section(
        REFS,
        sink -> {
          sink.writeLong(numbers.applyAsInt(head) + 1L);
          NameTable.writeTexts(sink, names.size(), names::get);
          PackedArray.write(
              sink, names.size(), i -> numbers.applyAsInt(refs.get(names.get(i))) + 1);
        });
  }

  /** The number of its first commit. */
  int first() {
    return first;
  }

  /** The number after its last commit's. */
  int end() {
    return first + parents.size();
  }

  int head() {
    return head;
  }

  int parent(int commit) {
    return parents.getInt(commit - first) - 1;
  }

  byte[] idBytes(int commit) {
    byte[] id = new byte[idLength];
    bytes.copyTo(ids + (long) (commit - first) * idLength, id, 0, idLength);
    return id;
  }

  String id(int commit) {
    return HexFormat.of().formatHex(idBytes(commit));
  }

  int refCount() {
    return refNames.size();
  }

  String refName(int ref) {
    return refNames.text(ref);
  }

  int refCommit(int ref) {
    return refCommits.getInt(ref) - 1;
  }

  IntStream startingWith(String prefix) {
    int low = first;
    int high = end();
    while (low < high) {
      int middle = (low + high) >>> 1;
      if (id(middle).compareTo(prefix) < 0) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return IntStream.range(low, end()).takeWhile(commit -> id(commit).startsWith(prefix));
  }
}
