package dev.varve.search;

import static dev.varve.documents.DocumentLayout.NONE;

import dev.varve.documents.CommitGraph;
import dev.varve.documents.DocumentTable;
import dev.varve.documents.Utf8;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** One series of one source, found by name. */
final class Series {
  private final Generation generation;
  private final Shard shard;
  private final DocumentTable table;
  private final String source;
  private final int number;

  private Series(Generation generation, Shard shard, String source, int number) {
    this.generation = generation;
    this.shard = shard;
    this.table = shard.documents();
    this.source = source;
    this.number = number;
  }

  /** Finds a series in one source, or in whichever has it. */
  static Series find(Generation generation, FanOut fanOut, @Nullable String source, byte[] name) {
    List<Series> found =
        fanOut.flatMap(generation.shards(), file -> findIn(generation, file.open(), source, name));
    if (found.size() == 1) {
      return found.get(0);
    }
    String quoted = "'" + Utf8.decodeEscaping(name) + "'";
    if (found.isEmpty()) {
      throw new NoSuchElementException(
          "the index has no series " + quoted + (source == null ? "" : " in '" + source + "'"));
    }
    List<String> sources = found.stream().map(series -> series.source).sorted().toList();
    throw new IllegalArgumentException(
        "%s sources have a series %s; name one of them: %s%s"
            .formatted(
                sources.size(),
                quoted,
                String.join(", ", sources.subList(0, Math.min(10, sources.size()))),
                sources.size() > 10 ? ", ..." : ""));
  }

  private static List<Series> findIn(
      Generation generation, Shard shard, @Nullable String wantedSource, byte[] name) {
    DocumentTable table = shard.documents();
    List<Series> found = new ArrayList<>();
    for (int source = 0; source < table.sourceCount(); source++) {
      if (wantedSource == null || wantedSource.equals(table.sourceName(source))) {
        int series = table.seriesFrom(source, name);
        if (series < table.firstSeries(source + 1)
            && Arrays.equals(table.seriesName(series), name)) {
          found.add(new Series(generation, shard, table.sourceName(source), series));
        }
      }
    }
    return found;
  }

  List<Document> versions() {
    return IntStream.range(table.firstDocument(number), table.firstDocument(number + 1))
        .mapToObj(document -> new Document(shard, document))
        .toList();
  }

  /** The version at the head of a git source, if it has one there; else the last visible one. */
  Document last() {
    int atHead = isGit() ? documentAt(generation.graph(source).head()) : NONE;
    return new Document(shard, atHead != NONE ? atHead : table.lastVisible(number));
  }

  Document version(String version) {
    int first = table.firstDocument(number);
    for (int document = table.firstDocument(number + 1) - 1; document >= first; document--) {
      if (table.version(document).equals(version)) {
        return new Document(shard, document);
      }
    }
    int atCommit = isGit() ? documentAt(generation.resolve(source, version)) : NONE;
    if (atCommit == NONE) {
      Document last = last();
      throw new NoSuchElementException(
          "'%s' in '%s' has no version '%s'; its last is '%s'"
              .formatted(last.series(), source, version, last.version()));
    }
    return new Document(shard, atCommit);
  }

  private boolean isGit() {
    return generation.gitSources().contains(source);
  }

  private int documentAt(int commit) {
    CommitGraph.Chain chain = generation.graph(source).chain(commit);
    return table.documentAt(number, chain);
  }
}
