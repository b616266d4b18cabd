package dev.varve.input.git;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import org.eclipse.jgit.ignore.IgnoreNode;
import org.eclipse.jgit.lib.Constants;
import org.jspecify.annotations.Nullable;

/** What the {@code .gitignore} files of a folder and of those above it say of its entries. */
record IgnoreRules(Path folder, IgnoreNode own, @Nullable IgnoreRules above, boolean ignoresAll) {
  static IgnoreRules ofTop(Path top) {
    return new IgnoreRules(top, read(top), null, false);
  }

  IgnoreRules inside(Path child) {
    return new IgnoreRules(child, read(child), this, ignores(child, true));
  }

  boolean ignores(Path entry, boolean isFolder) {
    if (ignoresAll) {
      return true;
    }
    Boolean verdict = own.checkIgnored(folder.relativize(entry).toString(), isFolder);
    return verdict != null ? verdict : above != null && above.ignores(entry, isFolder);
  }

  private static IgnoreNode read(Path folder) {
    IgnoreNode rules = new IgnoreNode();
    Path file = folder.resolve(Constants.DOT_GIT_IGNORE);
    if (!Files.isRegularFile(file)) {
      return rules;
    }
    try (InputStream in = Files.newInputStream(file)) {
      rules.parse(in);
      return rules;
    } catch (IOException unreadable) {
      // Its files then get a warning, and not just a note.
      return new IgnoreNode();
    }
  }
}
