package dev.varve.input.git;

import static dev.varve.input.git.TestRepository.commit;
import static dev.varve.input.git.TestRepository.file;
import static org.assertj.core.api.Assertions.assertThat;

import dev.varve.build.BuildOptions;
import dev.varve.build.FileInput;
import dev.varve.build.IndexBuild;
import dev.varve.build.assemble.Assembly;
import dev.varve.build.runtime.Cluster;
import dev.varve.build.runtime.Progress;
import dev.varve.grammar.Fingerprints;
import dev.varve.search.Filter;
import dev.varve.search.Query;
import dev.varve.search.VarveIndex;
import dev.varve.store.GarbageCollector;
import dev.varve.store.IndexStore;
import dev.varve.store.StoredFile;
import dev.varve.testing.SharedSpark;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A long history's commit graph, which rebuilds add to. */
class GitGraphTest {
  @TempDir Path folder;

  private List<StoredFile> build(String index, boolean compact) {
    BuildOptions options =
        new BuildOptions(
            folder.resolve(index).toString(),
            1,
            null,
            null,
            null,
            Assembly.AUTO,
            Fingerprints.DEFAULT,
            compact,
            false);
    FileInput input = new FileInput(List.of(folder + "/repo"), Builds.options(List.of(), false), 1);
    try (Progress progress = Progress.silent()) {
      return IndexBuild.run(Cluster.of(SharedSpark.context()), progress, input, options)
          .manifest()
          .sources()
          .get(0)
          .graph();
    }
  }

  private static void grow(TestRepository repository, String text) throws IOException {
    repository.importPacked(commit("from refs/heads/main^0\n", file("a", text)));
  }

  @Test
  void isAddedToCollectedMendedAndCompacted() throws IOException {
    TestRepository repository =
        TestRepository.create(folder.resolve("repo"), "--bare")
            .importPacked(commit(file("a", "first"), file("b", "steady")), commit().repeat(1_100));
    List<StoredFile> whole = build("index", false);
    grow(repository, "second");
    List<StoredFile> grown = build("index", false);
    assertThat(grown).hasSize(2).startsWith(whole.get(0));
    assertThat(grown.get(1).bytes()).isLessThan(1_000);
    assertThat(build("index", false)).isEqualTo(grown);

    Path index = folder.resolve("index");
    try (IndexStore store = IndexStore.open(index.toString(), Map.of())) {
      GarbageCollector.collect(store, 1, false);
    }
    Filter before = Filter.all().at(repository.id("main~9"));
    try (VarveIndex opened = VarveIndex.open(index)) {
      for (String text : List.of("first", "second", "steady")) {
        assertThat(opened.count(Query.of(text).where(Filter.all().at("main"))))
            .isEqualTo(text.equals("first") ? 0 : 1);
        assertThat(opened.count(Query.of(text).where(before)))
            .isEqualTo(text.equals("second") ? 0 : 1);
      }
    }
    assertThat(build("index", true)).isEqualTo(build("fresh", false)).hasSize(1);

    Path damaged = index.resolve(build("index", false).get(0).name());
    byte[] bytes = Files.readAllBytes(damaged);
    bytes[100] ^= 1;
    Files.write(damaged, bytes);
    grow(repository, "third");
    assertThat(build("index", false)).isEqualTo(build("fresh", true)).hasSize(1);
  }
}
