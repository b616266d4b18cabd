package dev.varve.generation;

import static dev.varve.documents.DocumentLayout.NONE;

import dev.varve.cancel.Cancellation;
import dev.varve.directory.Share;
import dev.varve.documents.CommitGraph;
import dev.varve.documents.DocumentTable;
import dev.varve.documents.Revision;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/**
 * The texts as they stand now, or at a commit. A series is judged when a query first asks about it,
 * so only the commit graphs of sources with a match are opened. Thread-safe.
 */
final class Snapshot {
  private static final byte UNJUDGED = 0;
  private static final byte KEPT = 1;
  private static final byte LEFT_OUT = 2;

  private final Generation generation;
  private final Graphs graphs;

  /** Null for now. */
  private final @Nullable String commit;

  private final Slots<String, CommitGraph.Chain> chains;

  /** By shard and document. Threads that race write the same values, so they need no lock. */
  private final Slots<Integer, byte[]> verdicts;

  /** Refuses a commit that none of the accepted sources has. */
  Snapshot(Generation generation, Globs sources, @Nullable String commit) {
    this.generation = generation;
    this.commit = commit;
    graphs = generation.graphs;
    chains = new Slots<>(generation.context.heap);
    verdicts = new Slots<>(generation.context.heap);
    if (commit != null) {
      requireCommit(sources, commit);
    }
  }

  private void requireCommit(Globs sources, String name) {
    boolean anyGit = false;
    for (String source : graphs.sources()) {
      Cancellation.check();
      if (sources.accepts(source)) {
        if (graphs.resolve(source, name) != CommitGraph.NONE) {
          return;
        }
        anyGit = true;
      }
    }
    throw new IllegalArgumentException(
        anyGit
            ? "the index has no commit, branch or tag '" + name + "'"
            : "cannot search at '" + name + "': none of the sources is a git repository");
  }

  IntPredicate in(Shard shard) {
    byte[] known =
        verdicts.get(shard.number(), () -> new byte[shard.documents().size()], all -> all.length);
    return document -> {
      byte verdict = known[document];
      return (verdict != UNJUDGED ? verdict : judgeSeriesOf(document, shard, known)) == KEPT;
    };
  }

  private byte judgeSeriesOf(int document, Shard shard, byte[] known) {
    Cancellation.check();
    DocumentTable table = shard.documents();
    int series = table.seriesOf(document);
    int end = table.firstDocument(series + 1);
    Share share = shard.shares().of(series);
    boolean all = commit == null && areUnrelated(table, series, share);
    int chosen = all ? NONE : commit == null ? now(shard, series, share) : at(shard, series, share);
    for (int next = table.firstDocument(series); next < end; next++) {
      boolean kept = (all || next == chosen) && table.kind(next) == Revision.Kind.TEXT;
      known[next] = kept ? KEPT : LEFT_OUT;
    }
    return known[document];
  }

  /** Sequences that share an id are numbered like versions, but none replaces another. */
  private static boolean areUnrelated(DocumentTable table, int series, @Nullable Share share) {
    return share != null
        ? share.areUnrelated()
        : !table.isGit(table.sourceOf(series))
            && table.links().follows(table.firstDocument(series + 1) - 1) == NONE;
  }

  private int now(Shard shard, int series, @Nullable Share share) {
    DocumentTable table = shard.documents();
    if (share != null) {
      return share.current() == NONE ? NONE : table.firstDocument(series) + share.current();
    }
    return table.isGit(table.sourceOf(series))
        ? at(shard, series, null)
        : table.lastVisible(series);
  }

  private int at(Shard shard, int series, @Nullable Share share) {
    DocumentTable table = shard.documents();
    String source = table.sourceName(table.sourceOf(series));
    if (!graphs.sources().contains(source)) {
      return NONE;
    }
    CommitGraph.Chain chain = chains.get(source, () -> chainIn(source), it -> it.heapBytes());
    if (chain.isEmpty()) {
      return NONE;
    }
    if (share == null) {
      return table.documentAt(series, chain);
    }
    if (chain.startsAtHead()) {
      return now(shard, series, share);
    }
    Place found = Series.find(generation, source, table.seriesName(series)).at(chain);
    return found != null && found.shard().isSameAs(shard) ? found.document() : NONE;
  }

  private CommitGraph.Chain chainIn(String source) {
    CommitGraph graph = graphs.of(source);
    return graph.chain(commit == null ? graph.head() : graphs.resolve(source, commit));
  }
}
