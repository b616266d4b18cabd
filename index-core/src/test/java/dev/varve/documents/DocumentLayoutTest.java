package dev.varve.documents;

import static dev.varve.testing.Corpora.bytes;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import dev.varve.documents.CommitHistory.Commit;
import dev.varve.documents.Revision.Kind;
import dev.varve.documents.Revision.Lineage;
import dev.varve.testing.MemorySections;
import dev.varve.testing.TestIndex;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class DocumentLayoutTest {
  /** Commits 1 and 2 both follow 0; 3 merges 2 into 1 and takes its file; 4 follows 3. */
  private static final List<Commit> COMMITS =
      List.of(commit(0, -1), commit(1, 0), commit(2, 0), commit(3, 1), commit(4, 3));

  private static final List<Revision> ROWS =
      List.of(
          row(4, Kind.DELETED, null),
          row(3, Kind.INHERITED, id(2)),
          row(0, Kind.TEXT, null),
          row(2, Kind.TEXT, null),
          row(1, Kind.TEXT, null));

  private static String id(int commit) {
    return "abcd%036x".formatted(commit);
  }

  private static Commit commit(int commit, int parent) {
    return new Commit(id(commit), parent < 0 ? null : id(parent));
  }

  private static Revision row(int commit, Kind kind, String from) {
    return revision("file", id(commit), commit, kind, Lineage.FIRST_PARENT, from);
  }

  private static Revision revision(
      String series, String version, int order, Kind kind, Lineage lineage, String from) {
    byte[] place = TestIndex.order(order);
    return new Revision(
        "repo", bytes(series), version, place, null, kind, lineage, false, null, null, from);
  }

  private static CommitHistory history(List<Commit> commits, int head) {
    Map<String, String> refs =
        Map.of("refs/heads/x", id(1), "refs/tags/x", id(2), "refs/remotes/origin/y", id(3));
    return new CommitHistory("repo", commits, new TreeMap<>(refs), id(head));
  }

  private static MemorySections written(DocumentLayout layout) {
    MemorySections sections = new MemorySections();
    layout.writeTo(sections);
    return sections;
  }

  @Test
  void aMergeStandsForTheVersionThatItTook() {
    DocumentLayout layout = DocumentLayout.settle(ROWS, List.of(history(COMMITS, 3)));
    assertThat(IntStream.range(0, layout.size()).map(layout::inputIndex))
        .containsExactly(2, 4, 3, 0);
    assertThat(IntStream.range(0, 4).map(layout::follows)).containsExactly(-1, 0, 0, 2);
    assertThat(atHead(3)).isEqualTo(2);
  }

  @Test
  void aDeletedPathStandsAtItsDeletion() {
    assertThat(atHead(4)).isEqualTo(3);
  }

  private static int atHead(int head) {
    return new SeriesSettler(source -> history(COMMITS, head)).settle(ROWS).get(0).current();
  }

  @Test
  void aFamilyGivesASeriesOneHistoryUnderItsFirstSource() {
    List<Revision> dumped =
        new ArrayList<>(
            List.of(
                dumped("b.xml", "wiki", 1, Kind.TEXT),
                dumped("b.xml", "wiki", 2, Kind.HIDDEN),
                dumped("c.xml", "wiki", 2, Kind.TEXT),
                dumped("c.xml", "wiki", 1, Kind.TEXT),
                dumped("a.xml", "wiki", 3, Kind.TEXT),
                dumped("other.xml", "other", 2, Kind.TEXT)));
    for (int seed = 0; seed < 10; seed++) {
      Collections.shuffle(dumped, new Random(seed));
      DocumentLayout layout = DocumentLayout.settle(dumped, List.of());
      assertThat(
              IntStream.range(0, layout.size())
                  .mapToObj(
                      document ->
                          "%s %s %s %s"
                              .formatted(
                                  layout.revision(document).source(),
                                  layout.version(document),
                                  layout.revision(document).kind(),
                                  layout.follows(document))))
          .containsExactly(
              "b.xml 1 TEXT -1", "b.xml 2 TEXT 0", "b.xml 3 TEXT 1", "other.xml 2 TEXT -1");
    }
  }

  private static Revision dumped(String source, String family, int id, Kind kind) {
    return new Revision(
        source,
        bytes("page"),
        "" + id,
        TestIndex.order(id),
        null,
        kind,
        Lineage.PREVIOUS,
        false,
        null,
        null,
        null,
        family);
  }

  @Test
  void bytesDependNeitherOnOrderNorOnOtherCommits() {
    List<Commit> more = new ArrayList<>(COMMITS);
    more.addAll(List.of(commit(5, 4), commit(6, 0)));
    Collections.reverse(more);
    List<Revision> reversed = new ArrayList<>(ROWS);
    Collections.reverse(reversed);
    assertThat(written(DocumentLayout.settle(reversed, List.of(history(more, 6)))).contents())
        .containsExactlyEntriesOf(
            written(DocumentLayout.settle(ROWS, List.of(history(COMMITS, 3)))).contents());
  }

  @Test
  void refusesTwoVersionsInOnePlace() {
    Revision revision = revision("page", null, 1, Kind.TEXT, Lineage.PREVIOUS, null);
    assertThatIllegalArgumentException()
        .isThrownBy(() -> DocumentLayout.settle(List.of(revision, revision), List.of()))
        .withMessageContaining("two versions of page");
  }

  @Test
  void keepsMoreNamesThanItCaches() {
    int count = 140_000;
    List<Revision> revisions = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      revisions.add(revision("id" + (1_000_000 + i), null, 0, Kind.TEXT, Lineage.NONE, null));
    }
    Collections.shuffle(revisions, new Random(1));
    MemorySections sections = written(DocumentLayout.settle(revisions, List.of()));
    DocumentTable table = new DocumentTable(sections);
    for (int i = 0; i < count; i += 997) {
      byte[] name = bytes("id" + (1_000_000 + i));
      assertThat(table.seriesName(table.seriesOf(i))).isEqualTo(name);
      assertThat(table.find(0, name)).isEqualTo(i);
      assertThat(table.version(i)).isEqualTo("1");
    }
    assertThat(sections.contents().values().stream().mapToInt(bytes -> bytes.length).sum())
        .isLessThan(count);
  }

  @Test
  void namesMeanWhatTheyDoInGit() {
    MemorySections file = new MemorySections();
    CommitGraph.write(history(COMMITS, 4), file);
    CommitGraph graph = new CommitGraph(List.of(file));
    Map.of("x", 2, "heads/x", 1, "origin/y", 3, "HEAD", 4, id(0), 0)
        .forEach(
            (name, commit) ->
                assertThat(graph.resolve(name)).map(graph::id).containsExactly(id(commit)));
    assertThat(graph.resolve("ABCD")).hasSize(5);
    assertThat(graph.resolve("abc")).isEmpty();
    assertThat(graph.resolve("y")).isEmpty();
  }
}
