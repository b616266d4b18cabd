package dev.varve.render;

import dev.varve.search.Document;
import dev.varve.search.Line;
import java.nio.ByteBuffer;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NoSuchElementException;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * Folds the lines of a search, so that one that stays the same from version to version comes once,
 * numbered and surrounded as in the last of them. Works through a series at a time.
 */
public final class LineFolder implements Iterator<LineFolder.Group> {
  /** Past this, what is held is handed on and folding starts afresh, which bounds the memory. */
  private static final int MOST_HELD_LINES = 100_000;

  /** A line to show. Context may hold a match too, which belongs to another group. */
  public record Shown(Line line, boolean isMatch) {}

  /** The matching lines that lasted for the same versions, with their context, in order. */
  public record Group(VersionRun versions, List<Shown> lines) {}

  /** Equal lines of one version are told apart by how many of them came before. */
  private record Identity(ByteBuffer text, long length, long occurrences, int copy) {}

  private static final class Run {
    VersionRun versions;
    Line match;
    final List<Line> context = new ArrayList<>();

    Run(Line match) {
      this.versions = VersionRun.of(match.document());
      this.match = match;
    }
  }

  private final Iterator<Line> lines;
  private final int before;
  private final int after;
  private final boolean folds;
  private @Nullable Line pending;

  private final List<Run> runs = new ArrayList<>();
  private final Map<Identity, Run> lastRuns = new HashMap<>();
  private final Map<Identity, Integer> copies = new HashMap<>();
  private final Deque<Line> recent = new ArrayDeque<>();
  private final Deque<Run> awaitingContext = new ArrayDeque<>();
  private final Deque<Group> ready = new ArrayDeque<>();

  /**
   * Takes the lines of a search that asked for this much context.
   *
   * @param folds false to give each version a group of its own
   */
  public LineFolder(Iterator<Line> lines, int before, int after, boolean folds) {
    this.lines = lines;
    this.before = before;
    this.after = after;
    this.folds = folds;
    pending = lines.hasNext() ? lines.next() : null;
  }

  @Override
  public boolean hasNext() {
    while (ready.isEmpty() && pending != null) {
      readSeries(pending.document());
      groupRuns();
    }
    return !ready.isEmpty();
  }

  @Override
  public Group next() {
    if (!hasNext()) {
      throw new NoSuchElementException();
    }
    return ready.remove();
  }

  private void readSeries(Document first) {
    while (pending != null
        && (folds ? pending.document().isSameSeries(first) : pending.document().equals(first))
        && (runs.size() < MOST_HELD_LINES || pending.occurrences() == 0)) {
      add(pending);
      pending = lines.hasNext() ? lines.next() : null;
    }
  }

  private void add(Line line) {
    if (!recent.isEmpty() && !recent.getLast().document().equals(line.document())) {
      recent.clear();
      awaitingContext.clear();
      copies.clear();
    }
    recent.removeIf(earlier -> line.number() - earlier.number() > before);
    awaitingContext.removeIf(run -> line.number() - run.match.number() > after);
    awaitingContext.forEach(run -> run.context.add(line));
    if (line.occurrences() > 0) {
      Run run = runOf(line);
      run.context.clear();
      run.context.addAll(recent);
      awaitingContext.add(run);
    }
    recent.add(line);
  }

  private Run runOf(Line line) {
    Identity content =
        new Identity(ByteBuffer.wrap(line.text()), line.length(), line.occurrences(), 0);
    int copy = copies.merge(content, 1, Integer::sum);
    Identity identity = new Identity(content.text, content.length, content.occurrences, copy);
    Run run = lastRuns.get(identity);
    if (run != null && continues(run.versions, line.document())) {
      run.versions = run.versions.plus(line.document());
      run.match = line;
    } else {
      run = new Run(line);
      runs.add(run);
      lastRuns.put(identity, run);
    }
    return run;
  }

  /** In git, another branch's versions may lie between a version and the one that follows it. */
  private static boolean continues(VersionRun versions, Document next) {
    return versions.isContinuedBy(next) || versions.last().equals(next.follows().orElse(null));
  }

  private void groupRuns() {
    Map<VersionRun, SortedMap<Long, Shown>> groups = new LinkedHashMap<>();
    for (Run run : runs) {
      SortedMap<Long, Shown> shown =
          groups.computeIfAbsent(run.versions, unused -> new TreeMap<>());
      run.context.forEach(line -> shown.putIfAbsent(line.number(), new Shown(line, false)));
      shown.put(run.match.number(), new Shown(run.match, true));
    }
    groups.forEach(
        (versions, shown) -> ready.add(new Group(versions, List.copyOf(shown.values()))));
    runs.clear();
    lastRuns.clear();
    copies.clear();
    awaitingContext.clear();
  }
}
