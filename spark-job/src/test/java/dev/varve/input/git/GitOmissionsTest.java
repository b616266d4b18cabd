package dev.varve.input.git;

import static dev.varve.input.git.TestRepository.commit;
import static dev.varve.input.git.TestRepository.file;
import static org.assertj.core.api.Assertions.assertThat;

import dev.varve.documents.CommitHistory;
import dev.varve.input.CollectingSink;
import dev.varve.input.DocumentSink;
import dev.varve.input.PendingHistory;
import dev.varve.input.Plan;
import dev.varve.input.PlanContext;
import dev.varve.input.plan.Inputs;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Each warning names what was left out, and following its advice brings that in. */
class GitOmissionsTest {
  @TempDir Path folder;
  private TestRepository repository;
  private Path root;

  @BeforeEach
  void createRepository() throws IOException {
    root = folder.resolve("repo");
    repository = TestRepository.create(root);
    save(repository, "caf+e/a", "base");
  }

  @Test
  void cleanWorkTreeGetsNoWarning() throws IOException {
    repository.git("update-ref", "refs/pull/1/head", "main");
    repository.git("tag", "-am", "Tag", "v1");
    Files.writeString(Files.createDirectories(folder.resolve("repo/index")).resolve("shard"), "x");

    assertThat(plan(List.of(), root).warnings()).isEmpty();
  }

  @Test
  void otherRefsAndEveryStash() throws IOException {
    repository.importLoose(
        commit("from main\n", file("b", "pull")).replace("heads/main", "pull/1/head"));
    repository.git("notes", "add", "-m", "note");
    for (String text : List.of("older", "newer")) {
      Files.writeString(root.resolve("untracked"), text);
      repository.git("stash", "-uq");
    }

    assertThat(plan(List.of(), root).warnings())
        .containsExactly(
            "repo: left out the commits of 4 refs (refs/notes/commits, refs/pull/1/head, refs/stash"
                + " and 1 more); --refs '*' reads every ref and stash");
    Plan all = plan(List.of("*"), root, TestRepository.create(folder.resolve("empty")).folder());
    assertThat(texts(all)).containsExactlyInAnyOrder("base", "pull", "note\n", "older", "newer");
    assertThat(all.warnings()).isEmpty();
  }

  @Test
  void amendedCommits() throws IOException {
    save(repository, "b", "secret");
    Files.writeString(root.resolve("b"), "clean");
    repository.git("commit", "-qam", "Hide", "--amend");
    Path withoutLogs = repository.cloneTo(folder.resolve("bare"), "--bare").folder();

    assertThat(plan(List.of("*"), root).warnings())
        .singleElement()
        .asString()
        .endsWith("(HEAD@{1}); --refs '*' '*@{*}' reads them");
    Plan all = plan(List.of("*", "*@{*}"), root, withoutLogs);
    assertThat(texts(all)).contains("secret");
    assertThat(all.warnings()).isEmpty();
  }

  @Test
  void workTreesGiveTheirHistoryOnce() throws IOException {
    Path first = addWorkTree("a-linked");
    Path second = addWorkTree("b-linked");

    Plan all = plan(List.of(), first, second, root);
    assertThat(texts(all)).containsExactlyInAnyOrder("base", "a-linked", "b-linked");
    List<PendingHistory> histories = outline(List.of(), first, second, root).histories();
    assertThat(histories).singleElement().matches(it -> it.source().equals("repo"));
    assertThat(histories.get(0).plan(Builds.HADOOP, List.of()).history())
        .extracting(CommitHistory::head)
        .isEqualTo(repository.id("HEAD"));
    assertThat(all.notes()).anyMatch(note -> note.contains("read once with all their HEADs"));
    assertThat(all.warnings()).isEmpty();
    assertThat(outline(List.of(), root, root.resolve(".git")).histories()).hasSize(1);
    assertThat(texts(plan(List.of("HEAD"), first, second))).hasSize(3);
    assertThat(texts(plan(List.of("[mw]*"), first))).containsExactly("base");
    assertThat(plan(List.of(), first).warnings())
        .singleElement()
        .asString()
        .contains("1 ref (worktrees/b-linked/HEAD)");
  }

  @Test
  void innerRepositoriesAndSubmodules() throws IOException {
    TestRepository library = TestRepository.create(folder.resolve("library"));
    save(library, "l", "library");
    for (String name : List.of("kept", "removed")) {
      repository.git(
          "-c", "protocol.file.allow=always", "submodule", "-q", "add", "../library", name);
    }
    repository.git("commit", "-qm", "Add");
    repository.git("rm", "-q", "removed");
    repository.git("commit", "-qm", "Remove");
    Path inner = root.resolve("vendor/a b");
    save(TestRepository.create(inner), "i", "inner");
    Files.delete(root.resolve("vendor/git.in"));
    Files.delete(root.resolve("vendor/git.errors"));
    Path kept = root.resolve("kept");
    Path removed = root.toRealPath().resolve(".git/modules/removed");

    assertThat(plan(List.of(), root).warnings())
        .containsExactly(
            "repo: left out 3 repositories or submodules inside it; add to --input: %s '%s' %s"
                .formatted(kept, inner, removed));
    Plan all = plan(List.of(), root, kept, inner, removed);
    assertThat(texts(all)).containsOnlyOnce("inner").filteredOn("library"::equals).hasSize(2);
    assertThat(all.warnings()).isEmpty();
    assertThat(plan(List.of(), repository.cloneTo(folder.resolve("clone")).folder()).warnings())
        .singleElement()
        .asString()
        .contains("1 submodule not checked out (kept)");
  }

  @Test
  void uncommittedFiles() throws IOException {
    for (String name : List.of("untracked", "caf+e/a")) {
      Path file = Files.writeString(root.resolve(name), "edit");

      assertThat(plan(List.of(), root).warnings())
          .singleElement()
          .asString()
          .contains("not as committed, such as " + file + ";", "--format files");
    }
  }

  @Test
  void ignoredFilesGetANoteUnlessAnotherIsUncommitted() throws IOException {
    save(repository, ".gitignore", "target/\n*.log\n!kept.log\n");
    Files.createDirectories(root.resolve("module/target"));
    Path built = Files.writeString(root.resolve("module/target/kept.log"), "built");
    Files.writeString(root.resolve("module/trace.log"), "traced");

    assertThat(plan(List.of(), root).warnings()).isEmpty();
    assertThat(plan(List.of(), root).notes())
        .anyMatch(note -> note.contains("that git ignores, such as " + built));

    Path kept = Files.writeString(root.resolve("module/kept.log"), "written");
    assertThat(plan(List.of(), root).warnings()).singleElement().asString().contains(kept + ";");
  }

  @Test
  void shallowEdgesAndTagsOfFiles() throws IOException {
    save(repository, "b", "later");
    TestRepository clone = repository.cloneTo(folder.resolve("clone"), "--depth=1");
    clone.git("tag", "key", "main:b");

    assertThat(plan(List.of(), clone.folder()).warnings())
        .hasSize(2)
        .anyMatch(warning -> warning.contains("not a commit (refs/tags/key)"))
        .anyMatch(warning -> warning.contains("git fetch --unshallow"));
  }

  @Test
  void opaqueVersionsAreCountedHoweverTheyAreSplit() throws IOException {
    String wide = "\u00ff\u00feh\0i\0";
    repository.importPacked(
        commit("from main^0\n", file("one.ps1", wide), file("two.ps1", wide)),
        commit(file("one.ps1", wide + "!\0"), file("log.gz", "\u001f\u008b\b\0\0\0\0\0\0\3")),
        commit(file("film", "version https://git-lfs.github.com/spec/v1\n")));

    for (int partitions : new int[] {1, 9}) {
      List<String> notices =
          CollectingSink.read(new Builds(repository).partitions(partitions).plan(), Builds.HADOOP)
              .notices();
      assertThat(notices).hasSize(5).anyMatch(it -> it.contains("LFS"));
      assertThat(notices).filteredOn(it -> it.contains("UTF-16")).hasSize(3);
      String example = "repo " + repository.id("main^").substring(0, 12) + ":log.gz";
      assertThat(notices).anyMatch(it -> it.contains(example) && it.contains("git show"));
      assertThat(notices)
          .filteredOn(it -> it.startsWith(DocumentSink.ORDINARY))
          .singleElement()
          .asString()
          .contains("log.gz");
    }
  }

  private Path addWorkTree(String name) throws IOException {
    Path linked = folder.resolve(name);
    repository.git("worktree", "add", "-q", "--detach", linked.toString());
    save(new TestRepository(linked), name, name);
    return linked;
  }

  private static void save(TestRepository target, String name, String text) throws IOException {
    Path file = target.folder().resolve(name);
    Files.createDirectories(file.getParent());
    Files.writeString(file, text);
    target.git("add", name);
    target.git("commit", "-qm", "Save");
  }

  private Plan plan(List<String> refs, Path... inputs) throws IOException {
    return outline(refs, inputs).withHistoriesPlanned(Builds.HADOOP);
  }

  private Plan outline(List<String> refs, Path... inputs) throws IOException {
    String index = root.resolve("index").toString();
    return Inputs.plan(
        Stream.of(inputs).map(Path::toString).toList(),
        new PlanContext(Builds.HADOOP, Builds.options(refs, false), 2, Set.of(), index));
  }

  private static List<String> texts(Plan plan) throws IOException {
    return CollectingSink.read(plan, Builds.HADOOP).documents().stream()
        .map(Builds::text)
        .filter(text -> !text.isEmpty())
        .toList();
  }
}
