package dev.varve.serve;

import dev.varve.render.LineFolder;
import dev.varve.render.VersionRun;
import java.util.Collections;
import java.util.Iterator;

/** The lines of a folder's groups one by one, so that a page's size is bounded by its rows. */
final class FoldedLines implements Iterator<FoldedLines.Entry> {
  record Entry(LineFolder.Shown shown, VersionRun versions) {}

  private final LineFolder groups;
  private Iterator<Entry> current = Collections.emptyIterator();

  FoldedLines(LineFolder groups) {
    this.groups = groups;
  }

  @Override
  public boolean hasNext() {
    return current.hasNext() || groups.hasNext();
  }

  @Override
  public Entry next() {
    if (!current.hasNext()) {
      LineFolder.Group group = groups.next();
      current = group.lines().stream().map(line -> new Entry(line, group.versions())).iterator();
    }
    return current.next();
  }
}
