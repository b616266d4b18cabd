package dev.varve.input.git;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.varve.bits.IntList;
import dev.varve.documents.Revision;
import dev.varve.documents.Revision.Kind;
import dev.varve.documents.Revision.Lineage;
import dev.varve.input.DocumentSink;
import dev.varve.input.Split;
import dev.varve.input.git.repository.DeltaForest;
import dev.varve.input.git.repository.Location;
import dev.varve.input.git.repository.ObjectId;
import dev.varve.input.git.repository.ObjectSource;
import dev.varve.input.git.repository.Problems;
import dev.varve.input.git.repository.SharedRepository;
import dev.varve.input.git.repository.UnreadableObjectException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.time.Instant;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.hadoop.conf.Configuration;
import org.jspecify.annotations.Nullable;

/**
 * Some rows of a change table, with their own numbering of commits, paths and blobs. It carries ids
 * only: the task reads the blobs, and the commits' authors, subjects and times.
 */
final class GitSplit implements Split {
  private static final long serialVersionUID = 1;
  private static final int SHOWN_ID_DIGITS = 12;

  /** A path's first version is parsed into new rules, where the others are mostly replayed. */
  private static final int FIRST_VERSION_WORK = 64;

  private static final int UNREAD = Integer.MIN_VALUE;

  private final String key;
  private final Location location;
  private final boolean skipBad;
  private final int orderBytes;
  private final int idBytes;
  private final long textBytes;
  private final long firstVersionBytes;
  private final String[] paths;
  private final byte[] orderKeys;
  private final byte[] blobIds;
  private final int[] firstRowOfBlob;
  private final int[] rowPaths;
  private final int[] rowCommits;
  private final int[] rowContents;

  private record Details(
      String id, @Nullable Instant time, @Nullable String author, String subject) {}

  /** Takes the given rows, and all others with their blobs. */
  GitSplit(
      String key,
      Location location,
      boolean skipBad,
      ReachableCommits graph,
      ChangeTable table,
      int[] leaders) {
    this.key = key;
    this.location = location;
    this.skipBad = skipBad;
    this.orderBytes = graph.orderBytes();
    this.idBytes = orderBytes - Long.BYTES;
    Map<Integer, Integer> pathNumbers = new LinkedHashMap<>();
    Map<Integer, Integer> commitNumbers = new LinkedHashMap<>();
    IntList rows = new IntList();
    IntList contents = new IntList();
    IntList firstRows = new IntList();
    ByteBuffer ids = ByteBuffer.allocate(leaders.length * idBytes);
    for (int leader : leaders) {
      int content = table.content(leader);
      if (Content.isBlob(content)) {
        content = firstRows.size();
        firstRows.add(rows.size());
        table.blob(leader).copyRawTo(ids);
      } else if (Content.isInherited(content)) {
        content = Content.inheritedFrom(renumber(commitNumbers, Content.inheritedCommit(content)));
      }
      for (int row = leader; row != ChangeTable.NO_ROW; row = table.nextWithBlob(row)) {
        rows.add(row);
        contents.add(content);
      }
    }
    textBytes = Arrays.stream(leaders).mapToLong(table::textBytes).sum();
    firstVersionBytes =
        IntStream.range(0, leaders.length)
            .filter(i -> i == 0 || table.path(leaders[i]) != table.path(leaders[i - 1]))
            .mapToLong(i -> table.textBytes(leaders[i]))
            .sum();
    blobIds = Arrays.copyOf(ids.array(), ids.position());
    firstRowOfBlob = firstRows.toArray();
    rowContents = contents.toArray();
    rowPaths = new int[rows.size()];
    rowCommits = new int[rows.size()];
    for (int index = 0; index < rows.size(); index++) {
      rowPaths[index] = renumber(pathNumbers, table.path(rows.get(index)));
      rowCommits[index] = renumber(commitNumbers, table.commit(rows.get(index)));
    }
    paths = pathNumbers.keySet().stream().map(table.pathNames()::get).toArray(String[]::new);
    ByteBuffer keys = ByteBuffer.allocate(commitNumbers.size() * orderBytes);
    commitNumbers.keySet().forEach(commit -> graph.putOrderKey(commit, keys));
    orderKeys = keys.array();
  }

  private static int renumber(Map<Integer, Integer> numbers, int original) {
    return numbers.computeIfAbsent(original, unused -> numbers.size());
  }

  @Override
  public String key() {
    return key;
  }

  @Override
  public long estimatedBytes() {
    return textBytes;
  }

  @Override
  public long estimatedWork() {
    return textBytes + FIRST_VERSION_WORK * firstVersionBytes;
  }

  @Override
  public void read(Configuration hadoop, DocumentSink sink) throws IOException {
    try (SharedRepository repository = SharedRepository.open(location, hadoop);
        ObjectSource objects = new ObjectSource(repository)) {
      int[] texts = readBlobs(repository, objects, new BlobWriter(sink));
      Details[] commits = new Details[orderKeys.length / orderBytes];
      Arrays.setAll(commits, commit -> details(objects, commitId(commit)));
      for (int row = 0; row < rowContents.length; row++) {
        int content = rowContents[row];
        if (Content.isBlob(content) && texts[content] == UNREAD) {
          content = Content.HIDDEN;
        }
        sink.add(
            revision(row, content, commits),
            Content.isBlob(content) ? texts[content] : DocumentSink.EMPTY_TEXT);
      }
    }
  }

  /** Goes path by path, and returns each blob's text handle, or {@link #UNREAD} if skipped. */
  private int[] readBlobs(SharedRepository repository, ObjectSource objects, BlobWriter sink) {
    List<ObjectId> ids =
        IntStream.range(0, firstRowOfBlob.length)
            .mapToObj(blob -> ObjectId.fromRaw(blobIds, blob * idBytes, idBytes))
            .toList();
    int[] texts = new int[ids.size()];
    Arrays.fill(texts, UNREAD);
    DeltaForest.Receiver receiver =
        (blob, bytes, length) -> {
          sink.write(bytes, 0, length);
          texts[blob] = endBlob(blob, sink);
        };
    try (DeltaForest packed = new DeltaForest(repository.objects(), ids)) {
      for (int blob = 0; blob < texts.length; blob++) {
        packed.readFamily(blob, receiver);
        if (texts[blob] == UNREAD) {
          try {
            objects.copyBlob(ids.get(blob), (bytes, length) -> sink.write(bytes, 0, length));
            texts[blob] = endBlob(blob, sink);
          } catch (UnreadableObjectException e) {
            skip(blob, e.cause(), sink);
          }
        }
      }
    }
    return texts;
  }

  /** Inspects the blob for each of its rows, so that counts do not depend on batches or splits. */
  private int endBlob(int blob, BlobWriter sink) {
    for (int row = firstRowOfBlob[blob]; hasBlob(row, blob); row++) {
      String commit = commitId(rowCommits[row]).name().substring(0, SHOWN_ID_DIGITS);
      String path = new String(paths[rowPaths[row]].getBytes(ISO_8859_1), UTF_8);
      sink.inspect(location.source() + " " + commit + ":" + path);
    }
    return sink.endText();
  }

  private boolean hasBlob(int row, int blob) {
    return row < rowContents.length && rowContents[row] == blob;
  }

  private void skip(int blob, String cause, DocumentSink sink) {
    Problems problems = new Problems(skipBad);
    for (int row = firstRowOfBlob[blob]; hasBlob(row, blob); row++) {
      problems.report(
          location.problem(Problems.place(commitId(rowCommits[row]), paths[rowPaths[row]]), cause));
    }
    problems.skipped().forEach(sink::skip);
    // Drops what was written before the damage showed.
    sink.endText();
  }

  private Details details(ObjectSource objects, ObjectId commit) {
    try {
      CommitText text = new CommitText(objects, commit);
      return new Details(commit.name(), text.time(), text.author(), text.subject());
    } catch (UnreadableObjectException e) {
      throw location.problem(null, e.cause());
    }
  }

  private Revision revision(int row, int content, Details[] commits) {
    Details commit = commits[rowCommits[row]];
    int orderStart = rowCommits[row] * orderBytes;
    boolean inherited = Content.isInherited(content);
    Kind kind =
        switch (content) {
          case Content.DELETED -> Kind.DELETED;
          case Content.HIDDEN -> Kind.HIDDEN;
          default -> inherited ? Kind.INHERITED : Kind.TEXT;
        };
    return new Revision(
        location.source(),
        paths[rowPaths[row]].getBytes(ISO_8859_1),
        commit.id(),
        Arrays.copyOfRange(orderKeys, orderStart, orderStart + orderBytes),
        commit.time(),
        kind,
        Lineage.FIRST_PARENT,
        false,
        commit.author(),
        commit.subject(),
        inherited ? commits[Content.inheritedCommit(content)].id() : null);
  }

  private ObjectId commitId(int commit) {
    return ObjectId.fromRaw(orderKeys, commit * orderBytes + Long.BYTES, idBytes);
  }
}
