package dev.varve.input.git;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.varve.input.Remark;
import dev.varve.input.git.TreeCursor.Tree;
import dev.varve.input.git.repository.ObjectId;
import dev.varve.input.git.repository.ObjectSource;
import dev.varve.input.git.repository.SharedRepository;
import dev.varve.input.git.repository.UnreadableObjectException;
import dev.varve.store.Locations;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.eclipse.jgit.lib.Constants;
import org.jspecify.annotations.Nullable;

/** Tells what a repository holds beyond what a build reads, and how to read that too. */
final class Omissions {
  private static final int NAMES_SHOWN = 3;

  /** These are meant to be pasted. Any others are named by the build that reads these. */
  private static final int FOLDERS_SHOWN = 20;

  private static final Pattern PLAIN_WORD = Pattern.compile("[\\w./:+,=@%-]+");

  private final String source;

  Omissions(String source) {
    this.source = source;
  }

  List<Remark> ofRefs(SharedRepository repository, RefSelection refs, ReachableCommits graph) {
    List<Remark> warnings = new ArrayList<>();
    List<String> current = refs.currentOutside(graph);
    if (!current.isEmpty()) {
      warnings.add(
          warning(
              "with refs that were not read",
              "the commits of %s (%s); --refs '%s' reads every ref and stash"
                  .formatted(count(current, "ref"), some(current), RefSelection.EVERY_REF)));
    }
    List<String> former = refs.formerOutside(graph);
    if (!former.isEmpty()) {
      warnings.add(
          warning(
              "with commits that only logs name",
              "commits that only logs name, as after an amend or a reset (%s); --refs '%s' '%s' reads them"
                  .formatted(some(former), RefSelection.EVERY_REF, RefSelection.EVERY_LOG_ENTRY)));
    }
    List<String> withoutCommit = refs.withoutCommit();
    if (!withoutCommit.isEmpty()) {
      warnings.add(
          warning(
              "with refs to no commit",
              "%s to a file or folder, not a commit (%s); save the files with `git show` and add them to --input"
                  .formatted(count(withoutCommit, "ref"), some(withoutCommit))));
    }
    if (repository.shallowCommits().stream().anyMatch(graph::contains)) {
      warnings.add(
          warning(
              "that are shallow",
              "what came before this shallow clone; run `git fetch --unshallow` and build again"));
    }
    return warnings;
  }

  List<Remark> ofWorkTrees(
      SharedRepository repository,
      ObjectSource objects,
      List<GitInputs.Given> group,
      GitInputs inputs,
      RefSelection refs,
      String indexLocation) {
    List<Remark> warnings = new ArrayList<>();
    WorkTreeScan scan =
        new WorkTreeScan(
            objects, inputs, indexLocation.isEmpty() ? null : Locations.localPath(indexLocation));
    for (GitInputs.Given given : group) {
      boolean own = given.git().equals(repository.folder());
      scan.scan(
          given, treeOf(objects, refs.ifReadable(own ? Constants.HEAD : given.git().headName())));
    }
    List<Path> inner = scan.repositories();
    if (!inner.isEmpty()) {
      List<String> words = inner.stream().limit(FOLDERS_SHOWN).map(Omissions::shellWord).toList();
      warnings.add(
          warning(
              "with others inside them",
              "%s inside it; add %sto --input: %s"
                  .formatted(
                      inner.size() == 1
                          ? "1 repository or submodule"
                          : inner.size() + " repositories or submodules",
                      words.size() < inner.size() ? "these, and the next build names more, " : "",
                      String.join(" ", words))));
    }
    Path file = scan.uncommitted();
    if (file != null) {
      warnings.add(
          warning(
              "with uncommitted files",
              "files of the work tree that are not as committed, such as %s; index the work tree apart with --format files"
                  .formatted(file)));
    } else if (scan.ignored() != null) {
      warnings.add(
          new Remark(
              false,
              "with ignored files",
              "%s: left out files that git ignores, such as %s; index the work tree apart with --format files"
                  .formatted(source, scan.ignored())));
    }
    return warnings;
  }

  /** The paths of the submodules in a tree. */
  static List<String> submodules(ObjectSource objects, ObjectId top) {
    List<String> paths = new ArrayList<>();
    Set<ObjectId> seen = new HashSet<>();
    Deque<Map.Entry<String, ObjectId>> folders = new ArrayDeque<>();
    folders.add(Map.entry("", top));
    while (!folders.isEmpty()) {
      Map.Entry<String, ObjectId> folder = folders.remove();
      Tree tree = Tree.readOrEmpty(objects, folder.getValue());
      for (String name : tree.submodules()) {
        paths.add(new String((folder.getKey() + name).getBytes(ISO_8859_1), UTF_8));
      }
      for (TreeCursor entry = new TreeCursor(tree); !entry.atEnd(); entry.advance()) {
        if (entry.isFolder() && seen.add(entry.id())) {
          folders.add(Map.entry(folder.getKey() + entry.name() + "/", entry.id()));
        }
      }
    }
    return paths;
  }

  /** Names those that no given work tree has checked out. */
  List<Remark> ofSubmodules(List<String> submodules, List<GitInputs.Given> group) {
    List<String> paths = new ArrayList<>(submodules);
    paths.removeIf(path -> group.stream().anyMatch(given -> isCheckedOut(given.folder(), path)));
    if (paths.isEmpty()) {
      return List.of();
    }
    return List.of(
        warning(
            "with submodules that are not checked out",
            "%s not checked out (%s); clone each, as `git submodule update --init` does, and add it to --input"
                .formatted(count(paths, "submodule"), some(paths))));
  }

  private static boolean isCheckedOut(Path workTree, String path) {
    try {
      return Files.exists(workTree.resolve(path).resolve(Constants.DOT_GIT));
    } catch (InvalidPathException e) {
      return false;
    }
  }

  private static @Nullable ObjectId treeOf(ObjectSource objects, @Nullable ObjectId commit) {
    try {
      return commit == null ? null : new CommitText(objects, commit).tree();
    } catch (UnreadableObjectException e) {
      return null;
    }
  }

  private Remark warning(String kind, String omission) {
    return new Remark(true, kind, source + ": left out " + omission);
  }

  private static String count(List<String> names, String noun) {
    return names.size() + " " + noun + (names.size() == 1 ? "" : "s");
  }

  /** Shows one of each kind before a second of any, so that pull requests do not hide a stash. */
  private static String some(List<String> names) {
    Map<String, String> firstOfKind = new LinkedHashMap<>();
    for (String name : names) {
      firstOfKind.putIfAbsent(name.replaceFirst("^((refs/)?[^/@]*).*", "$1"), name);
    }
    List<String> shown =
        Stream.concat(firstOfKind.values().stream(), names.stream())
            .distinct()
            .limit(Math.max(NAMES_SHOWN, Math.min(firstOfKind.size(), 2 * NAMES_SHOWN)))
            .toList();
    int more = names.size() - shown.size();
    return String.join(", ", shown) + (more > 0 ? " and " + more + " more" : "");
  }

  private static String shellWord(Path folder) {
    String text = folder.toString();
    return PLAIN_WORD.matcher(text).matches() ? text : "'" + text.replace("'", "'\\''") + "'";
  }
}
