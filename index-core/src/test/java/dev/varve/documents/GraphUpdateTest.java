package dev.varve.documents;

import static org.assertj.core.api.Assertions.assertThat;

import dev.varve.documents.CommitHistory.Commit;
import dev.varve.testing.MemorySections;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HexFormat;
import java.util.List;
import java.util.NavigableMap;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class GraphUpdateTest {
  private final Random random = new Random(1);
  private final List<Commit> commits = new ArrayList<>();
  private final NavigableMap<String, String> refs = new TreeMap<>();
  private final List<MemorySections> files = new ArrayList<>();

  private String head() {
    return commits.get(commits.size() - 1).id();
  }

  private String anyCommit() {
    return commits.get(random.nextInt(commits.size())).id();
  }

  private void commit(int count) {
    for (int i = 0; i < count; i++) {
      byte[] id = new byte[20];
      random.nextBytes(id);
      commits.add(new Commit(HexFormat.of().formatHex(id), commits.isEmpty() ? null : head()));
    }
    refs.put("refs/heads/main", head());
  }

  /** Returns the bytes written. */
  private long update() {
    GraphUpdate update =
        new GraphUpdate(new CommitGraph(files), new CommitHistory("repo", commits, refs, head()));
    files.subList(update.keptFiles(), files.size()).clear();
    if (!update.needsFile()) {
      return 0;
    }
    MemorySections file = new MemorySections();
    update.write(file);
    files.add(file);
    return file.contents().values().stream().mapToLong(section -> section.length).sum();
  }

  private void assertHoldsJustTheHistory() {
    CommitGraph graph = new CommitGraph(files);
    assertThat(graph.firstParents("repo").commits())
        .isEqualTo(commits.stream().sorted(Comparator.comparing(Commit::id)).toList());
    assertThat(graph.id(graph.head())).isEqualTo(head());
    refs.forEach((name, id) -> assertThat(graph.resolve(name)).map(graph::id).containsExactly(id));
    for (GraphSegment segment : graph.segments()) {
      assertThat(IntStream.range(0, segment.refCount()).mapToObj(segment::refName))
          .allMatch(refs::containsKey);
    }
    String prefix = anyCommit().substring(0, 4);
    assertThat(graph.resolve(prefix).stream().map(graph::id).toList())
        .isEqualTo(
            commits.stream().map(Commit::id).filter(id -> id.startsWith(prefix)).sorted().toList());
    assertThat(update()).isZero();
  }

  @Test
  void followsCommitsAndRefsThatComeMoveAndGo() {
    commit(5_000);
    int mostFiles = 0;
    for (int night = 0; night < 60; night++) {
      switch (random.nextInt(8)) {
        case 0 -> refs.put("refs/tags/v" + random.nextInt(4), anyCommit());
        case 1 -> refs.remove("refs/tags/v" + random.nextInt(4));
        case 2 -> {
          List<Commit> undone =
              commits.subList(commits.size() - random.nextInt(99), commits.size());
          undone.forEach(commit -> refs.values().removeIf(commit.id()::equals));
          undone.clear();
          commit(random.nextInt(2));
        }
        default -> commit(random.nextInt(400));
      }
      update();
      assertHoldsJustTheHistory();
      mostFiles = Math.max(mostFiles, files.size());
    }
    assertThat(mostFiles).isBetween(3, 5);
  }

  @Test
  void aShallowHistoryThatIsDeepenedGetsItsParents() {
    commit(3_000);
    Commit root = commits.remove(0);
    update();
    assertThat(update()).isZero();
    commits.add(0, root);
    update();
    assertHoldsJustTheHistory();
  }

  @Test
  void fewCommitsAndATagCostFewBytes() {
    commit(3_000);
    IntStream.range(0, 3_000).forEach(tag -> refs.put("refs/tags/" + tag, anyCommit()));
    update();
    commit(10);
    refs.put("refs/tags/new", head());
    assertThat(update()).isBetween(200L, 500L);
  }
}
