package dev.varve.input.git;

import static dev.varve.input.git.TestRepository.commit;
import static dev.varve.input.git.TestRepository.file;
import static org.assertj.core.api.Assertions.assertThat;

import dev.varve.build.BuildOptions;
import dev.varve.build.BuildOutcome;
import dev.varve.build.FileInput;
import dev.varve.build.IndexBuild;
import dev.varve.build.assemble.Assembly;
import dev.varve.build.runtime.Cluster;
import dev.varve.build.runtime.Progress;
import dev.varve.grammar.Fingerprints;
import dev.varve.input.PendingHistory;
import dev.varve.input.PlanContext;
import dev.varve.input.ReadOptions;
import dev.varve.input.plan.Inputs;
import dev.varve.search.Query;
import dev.varve.search.VarveIndex;
import dev.varve.store.Manifest;
import dev.varve.testing.SharedSpark;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.commons.lang3.SerializationUtils;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Builds whose repositories are planned in tasks. */
class ManyRepositoriesTest {
  private static final FileTime LONG_AGO = FileTime.fromMillis(1_000_000);

  @TempDir Path folder;
  private Path corpus;
  private Path index;
  private List<String> warnings = List.of();

  @BeforeEach
  void name() throws IOException {
    corpus = Files.createDirectory(folder.resolve("corpus"));
    index = folder.resolve("index");
  }

  /** Repositories with the same number of family share their first commit. */
  private TestRepository fork(int number, int family) throws IOException {
    return TestRepository.create(folder.resolve("forks/r" + number), "--bare")
        .importLoose(
            commit(file("shared", "family " + family + ";")),
            commit(file("own", "fork " + number + ";")),
            commit(file("proposed", "not merged")).replace("heads/main", "pull/1/head"));
  }

  /** Every third is given as a bundle. */
  private void addForks(int count) throws IOException {
    for (int number = 0; number < count; number++) {
      TestRepository fork = fork(number, number / 6);
      if (number % 3 == 2) {
        fork.git(
            "bundle", "create", "-q", corpus.resolve("r" + number + ".bundle").toString(), "--all");
      } else {
        Files.move(fork.folder(), corpus.resolve("r" + number));
      }
    }
  }

  private BuildOutcome build(boolean mend) {
    BuildOptions options =
        new BuildOptions(
            index.toString(),
            3,
            null,
            null,
            null,
            Assembly.AUTO,
            Fingerprints.DEFAULT,
            false,
            mend);
    FileInput input = new FileInput(List.of(corpus + "/r*"), Builds.options(List.of(), false), 2);
    try (Progress progress = Progress.silent()) {
      BuildOutcome outcome =
          IndexBuild.run(Cluster.of(SharedSpark.context()), progress, input, options);
      warnings = progress.warnings().stream().filter(line -> line.contains("left out")).toList();
      return outcome;
    }
  }

  private long count(String text) {
    try (VarveIndex opened = VarveIndex.open(index)) {
      return opened.count(Query.of(text));
    }
  }

  private Path graphOf(BuildOutcome outcome, String source) {
    Manifest.Source found =
        outcome.manifest().sources().stream()
            .filter(it -> it.name().equals(source))
            .findFirst()
            .orElseThrow();
    return index.resolve(found.graph().get(0).name());
  }

  @Test
  void dozensAreBuiltAndThenCostWhatChanged() throws IOException {
    addForks(36);
    BuildOutcome first = build(false);
    assertThat(first.parsedParts()).isEqualTo(36);
    assertThat(first.manifest().sources())
        .hasSize(36)
        .allMatch(source -> source.graph().size() == 1);
    for (int number = 0; number < 36; number += 5) {
      assertThat(count("fork " + number + ";")).isOne();
      assertThat(count("family " + number / 6 + ";")).isEqualTo(6);
    }
    List<String> firstWarnings = warnings;
    assertThat(warnings)
        .singleElement()
        .asString()
        .startsWith("36 repositories with refs that were not read, such as r0: left out");

    // A walk would now fail.
    TestRepository unchanged = new TestRepository(corpus.resolve("r0"));
    String root = unchanged.id("main^");
    Files.delete(corpus.resolve("r0/objects/" + root.substring(0, 2) + "/" + root.substring(2)));
    assertThat(build(false).published()).isFalse();
    assertThat(warnings).isEqualTo(firstWarnings);

    new TestRepository(corpus.resolve("r1"))
        .importLoose(commit("from refs/heads/main^0\n", file("own", "grown")));
    BuildOutcome grown = build(false);
    assertThat(grown.parsedParts()).isOne();
    assertThat(count("grown")).isOne();
    assertThat(count("fork 0;")).isOne();
  }

  @Test
  void aGraphIsStoredAgainOnlyIfItIsDamaged() throws IOException {
    addForks(5);
    BuildOutcome first = build(false);
    Path sound = Files.setLastModifiedTime(graphOf(first, "r0"), LONG_AGO);
    Files.writeString(index.resolve("memo/plan-1"), "damaged");
    assertThat(build(false).published()).isFalse();

    Path damaged = graphOf(first, "r2.bundle");
    byte[] good = Files.readAllBytes(damaged);
    byte[] bad = good.clone();
    bad[20] ^= 1;
    Files.write(damaged, bad);
    build(true);
    assertThat(damaged).hasBinaryContent(good);
    assertThat(Files.getLastModifiedTime(sound)).isEqualTo(LONG_AGO);
  }

  @Test
  void lostPartsAreParsedAgainThoughNoRefMoved() throws IOException {
    addForks(5);
    Files.delete(index.resolve(build(false).manifest().parts().get(0).file()));
    assertThat(build(false).parsedParts()).isOne();
    assertThat(count("family 0;")).isEqualTo(5);
  }

  @Test
  void theSplitsOfALargeRepositoryWaitInTheIndex() throws IOException {
    addForks(4);
    String filler = "silt and clay\n".repeat(2_500_000);
    TestRepository.create(corpus.resolve("r-large"), "--bare")
        .importPacked(commit(file("a", filler + "first end"), file("b", filler + "second end")));

    assertThat(build(false).parsedParts()).isEqualTo(6);
    assertThat(count("first end") + count("second end")).isEqualTo(2);
    try (Stream<Path> files = Files.walk(index)) {
      assertThat(files).noneMatch(path -> path.toString().endsWith(".split"));
    }
  }

  @Test
  void anUnchangedBundleIsNotOpened() throws IOException {
    addForks(3);
    Path bundle = corpus.resolve("r2.bundle");
    PendingHistory.Planned first = pending(bundle, Set.of()).get(0).plan(Builds.HADOOP, List.of());
    String key = first.plan().splits().get(0).key();
    PendingHistory again = pending(bundle, Set.of(key)).get(0);
    Files.move(bundle, folder.resolve("away"));
    for (int other = 0; other < 4; other++) {
      // These displace the unpacked copy.
      new Builds(Files.copy(folder.resolve("away"), folder.resolve("other" + other))).plan();
    }
    PendingHistory.Planned second = again.plan(Builds.HADOOP, first.receipt());
    assertThat(second.history()).isNull();
    assertThat(second.plan().reusedKeys()).containsExactly(key);
    assertThat(second.remarks()).hasSize(1).isEqualTo(first.remarks());
  }

  @Test
  void aTaskIsSentOnlyItsOwnShare() throws IOException {
    addForks(6);
    List<String> keys = new ArrayList<>();
    for (PendingHistory history : pending(corpus, Set.of())) {
      keys.add(history.plan(Builds.HADOOP, List.of()).plan().splits().get(0).key());
    }
    PendingHistory amongAll = pending(corpus, new HashSet<>(keys)).get(0);
    PendingHistory alone = pending(corpus.resolve("r0"), Set.of(keys.get(0))).get(0);
    assertThat(SerializationUtils.clone(amongAll)).isEqualTo(alone);
  }

  private static List<PendingHistory> pending(Path input, Set<String> storedKeys)
      throws IOException {
    PlanContext context = new PlanContext(Builds.HADOOP, ReadOptions.DEFAULTS, 1, storedKeys, "");
    return Inputs.plan(List.of(input.toString()), context).histories();
  }
}
