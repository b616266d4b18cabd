package dev.varve.documents;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.varve.bits.IntList;
import dev.varve.documents.Revision.Kind;
import dev.varve.documents.Revision.Lineage;
import dev.varve.store.SectionWriter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * A shard's revisions, settled into documents: ordered by source, series and version, numbered from
 * 0, and linked to the documents that they follow.
 */
public final class DocumentLayout {
  /** Stands for no document. */
  public static final int NONE = -1;

  /** The order of sources, in every shard and every result: that of their UTF-8 bytes. */
  public static final Comparator<String> SOURCE_ORDER =
      (left, right) ->
          left.equals(right)
              ? 0
              : Arrays.compareUnsigned(left.getBytes(UTF_8), right.getBytes(UTF_8));

  private static final Comparator<Revision> SERIES_ORDER =
      Comparator.comparing(Revision::source, SOURCE_ORDER)
          .thenComparing(Revision::series, Arrays::compareUnsigned);

  /** A merge that gave a path the state it had in another parent: a document, or none. */
  record Inheritance(int series, String commit, int document) {}

  private final List<Revision> revisions;
  private final Map<String, CommitHistory> histories = new HashMap<>();
  private final Map<String, FirstParentTree> trees = new HashMap<>();

  private final IntList inputIndexes = new IntList();
  private final IntList positions = new IntList();
  private final IntList followed = new IntList();
  private final BitSet latest = new BitSet();
  private final IntList seriesStarts = new IntList();
  private final List<Inheritance> inheritances = new ArrayList<>();

  private DocumentLayout(List<Revision> revisions, Collection<CommitHistory> histories) {
    this.revisions = revisions;
    histories.forEach(history -> this.histories.put(history.source(), history));
  }

  /**
   * Settles whole series, given in any order, in O(n log n) time.
   *
   * @param revisions kept, not copied; needs fast random access
   * @param histories those of the git sources among the revisions; others are ignored
   */
  public static DocumentLayout settle(
      List<Revision> revisions, Collection<CommitHistory> histories) {
    DocumentLayout layout = new DocumentLayout(revisions, histories);
    Comparator<Revision> order =
        SERIES_ORDER.thenComparing(Revision::order, Arrays::compareUnsigned);
    List<Integer> sorted =
        IntStream.range(0, revisions.size())
            .boxed()
            .sorted(Comparator.comparing(revisions::get, order))
            .toList();
    int start = 0;
    for (int end = 1; end <= sorted.size(); end++) {
      Revision last = revisions.get(sorted.get(end - 1));
      if (end == sorted.size() || SERIES_ORDER.compare(last, revisions.get(sorted.get(end))) != 0) {
        layout.addSeries(sorted.subList(start, end));
        start = end;
      } else if (Arrays.equals(last.order(), revisions.get(sorted.get(end)).order())) {
        throw new IllegalArgumentException(
            "%s: two versions of %s have the same place in its order"
                .formatted(last.source(), new String(last.series(), UTF_8)));
      }
    }
    return layout;
  }

  private void addSeries(List<Integer> indexes) {
    int first = size();
    for (int index : indexes) {
      Revision revision = revisions.get(index);
      if (revision.kind() != Kind.INHERITED) {
        followed.add(revision.lineage() == Lineage.PREVIOUS && size() > first ? size() - 1 : NONE);
        positions.add(size() - first + 1);
        inputIndexes.add(index);
      }
    }
    if (size() == first) {
      return;
    }
    int current =
        revision(first).lineage() == Lineage.FIRST_PARENT
            ? linkByCommits(indexes.stream().map(revisions::get).toList(), first)
            : lastVisible(first);
    if (current != NONE && revision(current).kind() == Kind.TEXT) {
      latest.set(current);
    }
    seriesStarts.add(first);
  }

  private int lastVisible(int first) {
    int document = size() - 1;
    while (document > first && revision(document).kind() == Kind.HIDDEN) {
      document--;
    }
    return document;
  }

  /** Links a path's documents and returns the one at the head. */
  private int linkByCommits(List<Revision> rows, int first) {
    FirstParentTree tree = trees.computeIfAbsent(rows.get(0).source(), this::treeOf);
    PathStates states = new PathStates(tree, rows, first);
    for (int row = 0; row < rows.size(); row++) {
      if (rows.get(row).kind() == Kind.INHERITED) {
        String commit = requireNonNull(rows.get(row).version());
        inheritances.add(new Inheritance(seriesStarts.size(), commit, states.documentOf(row)));
      } else {
        followed.set(states.documentOf(row), states.before(row));
      }
    }
    return states.atHead();
  }

  private FirstParentTree treeOf(String source) {
    CommitHistory history = histories.get(source);
    if (history == null) {
      throw new IllegalArgumentException(source + ": its commit history is missing");
    }
    return new FirstParentTree(history);
  }

  /** The number of documents. */
  public int size() {
    return inputIndexes.size();
  }

  /** Where a document's revision stood in the list that was settled. */
  public int inputIndex(int document) {
    return inputIndexes.get(document);
  }

  public Revision revision(int document) {
    return revisions.get(inputIndex(document));
  }

  /** The revision's version, or else its position in the series, from 1. */
  public String version(int document) {
    String version = revision(document).version();
    return version != null ? version : Integer.toString(positions.get(document));
  }

  /** The document that this one follows, or {@link #NONE}. */
  public int follows(int document) {
    return followed.get(document);
  }

  /** Whether this is its series' text now: at the head, or else the last that is not hidden. */
  public boolean isLatest(int document) {
    return latest.get(document);
  }

  /**
   * Writes the sections that {@link DocumentTable} reads. They depend on the revisions and their
   * commits' ancestors alone: not on refs, the head or any other commit.
   */
  public void writeTo(SectionWriter shard) {
    new DocumentTableWriter(this, seriesStarts.toArray(), inheritances).writeTo(shard);
  }
}
