package dev.varve.input.git;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.varve.input.git.TreeCursor.Tree;
import dev.varve.input.git.repository.GitFolder;
import dev.varve.input.git.repository.ObjectId;
import dev.varve.input.git.repository.ObjectSource;
import dev.varve.input.git.repository.StatCache;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.URLDecoder;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.eclipse.jgit.lib.Constants;
import org.jspecify.annotations.Nullable;

/** Looks in a work tree for what its history lacks: other repositories, and uncommitted files. */
final class WorkTreeScan {
  private final ObjectSource objects;
  private final GitInputs inputs;
  private final @Nullable Path index;

  /** From the folder with the objects to a folder that can be given as input. */
  private final Map<Path, Path> repositories = new LinkedHashMap<>();

  private @Nullable Path uncommitted;
  private @Nullable Path ignored;

  /**
   * A folder of the work tree's own: what git knows of its files, and its path with a final slash.
   */
  private record Tracked(StatCache cache, String path, IgnoreRules rules) {}

  /** The index's own folder, if it is local, is passed over. */
  WorkTreeScan(ObjectSource objects, GitInputs inputs, @Nullable Path index) {
    this.objects = objects;
    this.inputs = inputs;
    this.index = index;
  }

  void scan(GitInputs.Given given, @Nullable ObjectId headTree) {
    if (Files.exists(given.folder().resolve(Constants.DOT_GIT))) {
      scanFolder(
          given.folder(),
          headTree,
          new Tracked(
              new StatCache(given.git(), objects.format()), "", IgnoreRules.ofTop(given.folder())));
    }
    scanModules(given.git().own().resolve("modules"));
  }

  /** Those that are not inputs themselves. */
  List<Path> repositories() {
    return List.copyOf(repositories.values());
  }

  /**
   * The first file that HEAD lacks or has otherwise. One is enough, and spares reading the rest.
   */
  @Nullable Path uncommitted() {
    return uncommitted;
  }

  /** The first file that HEAD lacks and a {@code .gitignore} names, before any uncommitted one. */
  @Nullable Path ignored() {
    return ignored;
  }

  private void scanFolder(Path folder, @Nullable ObjectId tree, @Nullable Tracked own) {
    Map<String, ObjectId> committed = new HashMap<>();
    if (tree != null && uncommitted == null) {
      for (TreeCursor entry = new TreeCursor(Tree.readOrEmpty(objects, tree));
          !entry.atEnd();
          entry.advance()) {
        committed.put(entry.name() + (entry.isFolder() ? "/" : ""), entry.id());
      }
    }
    for (Path child : children(folder)) {
      if (child.endsWith(Constants.DOT_GIT)) {
        continue;
      }
      if (Files.isDirectory(child, LinkOption.NOFOLLOW_LINKS)) {
        String name = rawName(child) + "/";
        scanSubfolder(
            child,
            committed.get(name),
            own == null ? null : new Tracked(own.cache, own.path + name, own.rules.inside(child)));
      } else if (own != null && uncommitted == null && differs(child, committed, own)) {
        if (committed.containsKey(rawName(child)) || !own.rules.ignores(child, false)) {
          uncommitted = child;
        } else if (ignored == null) {
          ignored = child;
        }
      }
    }
  }

  private void scanSubfolder(Path folder, @Nullable ObjectId tree, @Nullable Tracked own) {
    GitFolder inner = GitInputs.repositoryAt(folder);
    if (inner == null) {
      if (!isIndex(folder)) {
        scanFolder(folder, tree, own);
      }
    } else if (!inputs.includes(inner)) {
      repositories.putIfAbsent(inner.common(), folder);
      if (Files.exists(folder.resolve(Constants.DOT_GIT))) {
        scanFolder(folder, null, null);
      }
    }
  }

  /** Git keeps a submodule's history here even after the submodule is removed. */
  private void scanModules(Path folder) {
    for (Path child : children(folder)) {
      GitFolder module = GitInputs.repositoryAt(child);
      if (module != null && !inputs.includes(module)) {
        repositories.putIfAbsent(module.common(), child);
        scanModules(child.resolve("modules"));
      } else if (module == null && Files.isDirectory(child, LinkOption.NOFOLLOW_LINKS)) {
        scanModules(child);
      }
    }
  }

  private boolean differs(Path file, Map<String, ObjectId> committed, Tracked own) {
    if (!Files.isRegularFile(file, LinkOption.NOFOLLOW_LINKS)) {
      return false;
    }
    String name = rawName(file);
    ObjectId blob = committed.get(name);
    if (blob == null) {
      return true;
    }
    try {
      return !blob.equals(own.cache.blobOf(own.path + name, file)) && !blob.equals(hash(file));
    } catch (IOException unreadable) {
      return false;
    }
  }

  private ObjectId hash(Path file) throws IOException {
    try (InputStream in = Files.newInputStream(file)) {
      return objects.format().hash(Constants.OBJ_BLOB, Files.size(file), in);
    }
  }

  private boolean isIndex(Path folder) {
    try {
      return index != null && Files.isSameFile(folder, index);
    } catch (IOException notMadeYet) {
      return false;
    }
  }

  /** One character a byte, as in a tree. A URI keeps the bytes whatever the locale. */
  private static String rawName(Path file) {
    String path = file.toUri().getRawPath();
    int end = path.length() - (path.endsWith("/") ? 1 : 0);
    String name = path.substring(path.lastIndexOf('/', end - 1) + 1, end);
    return URLDecoder.decode(name.replace("+", "%2B"), ISO_8859_1);
  }

  /** A folder that is closed to us must not fail a build that reads nothing from it. */
  private static List<Path> children(Path folder) {
    try {
      return GitFolder.children(folder);
    } catch (IOException | UncheckedIOException closed) {
      return List.of();
    }
  }
}
