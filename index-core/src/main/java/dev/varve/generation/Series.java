package dev.varve.generation;

import static dev.varve.documents.DocumentLayout.NONE;

import dev.varve.cancel.Cancellation;
import dev.varve.directory.Directory;
import dev.varve.directory.Spread;
import dev.varve.documents.CommitGraph;
import dev.varve.documents.DocumentTable;
import dev.varve.documents.SettledSeries;
import dev.varve.documents.Utf8;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NoSuchElementException;
import org.jspecify.annotations.Nullable;

/** One series of one source, found by name. It opens its shards as it needs them. */
public final class Series {
  /** A shard's part of the series. */
  private record Part(Shard shard, int series) {
    int first() {
      return shard.documents().firstDocument(series);
    }
  }

  private final Generation generation;
  private final String source;
  private final byte[] name;
  private final Spread spread;
  private final Map<Integer, Part> parts = new HashMap<>();

  private Series(Generation generation, String source, byte[] name, Spread spread) {
    this.generation = generation;
    this.source = source;
    this.name = name;
    this.spread = spread;
  }

  /** Finds a series in one source, or in whichever has it. */
  public static Series find(Generation generation, @Nullable String source, byte[] name) {
    List<Series> found =
        generation.directory != null
            ? lookUp(generation, generation.directory, source, name)
            : generation.inEach(generation.shards(), it -> findIn(generation, it, source, name));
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

  private static List<Series> lookUp(
      Generation generation, Directory directory, @Nullable String wantedSource, byte[] name) {
    List<Series> found = new ArrayList<>();
    Directory.SeriesVisitor visitor =
        (source, unused, spread) -> found.add(new Series(generation, source, name, spread));
    generation.context.reading(
        () -> {
          if (wantedSource == null) {
            directory.forSeries(name, visitor);
          } else {
            directory.forSeries(wantedSource, name, visitor);
          }
        });
    return found;
  }

  private static List<Series> findIn(
      Generation generation, Shard shard, @Nullable String wantedSource, byte[] name) {
    DocumentTable table = shard.documents();
    List<Series> found = new ArrayList<>();
    for (int number = 0; number < table.sourceCount(); number++) {
      String source = table.sourceName(number);
      if ((wantedSource == null || wantedSource.equals(source))
          && table.find(number, name) != NONE) {
        found.add(new Series(generation, source, name, Spread.whole(shard.number())));
      }
    }
    return found;
  }

  /** The names of some series of the accepted sources, from the directory; none without one. */
  public static List<String> someNames(Generation generation, Globs sources, int limit) {
    List<String> names = new ArrayList<>();
    Directory directory = generation.directory;
    Directory.SeriesVisitor visitor =
        (source, name, unused) -> {
          Cancellation.check();
          if (sources.accepts(source)) {
            names.add(Utf8.decodeEscaping(name));
          }
          return names.size() < limit;
        };
    if (directory != null) {
      generation.context.reading(() -> directory.forSeriesStartingWith(new byte[0], visitor));
    }
    return names;
  }

  public List<Place> versions() {
    openAll();
    List<Place> versions = new ArrayList<>();
    for (Spread.Run run : spread.isSplit() ? spread.runs() : wholeRun()) {
      Part part = partIn(run.shard());
      int first = part.first() + run.rank();
      for (int document = first; document < first + run.size(); document++) {
        versions.add(new Place(part.shard, document));
      }
    }
    return versions;
  }

  /** The version at the head of a git source, if it has one there; else the last visible one. */
  public Place last() {
    if (spread.isSplit()) {
      return atPosition(spread.last());
    }
    Place atHead = isGit() ? atCommit(generation.graphs.of(source).head()) : null;
    Part whole = partIn(spread.onlyShard());
    return atHead != null
        ? atHead
        : new Place(whole.shard, whole.shard.documents().lastVisible(whole.series));
  }

  public Place version(String version) {
    List<Spread.Run> runs = spread.isSplit() ? spread.runsWith(version) : wholeRun();
    for (int i = runs.size() - 1; i >= 0; i--) {
      Part part = partIn(runs.get(i).shard());
      int first = part.first() + runs.get(i).rank();
      for (int document = first + runs.get(i).size() - 1; document >= first; document--) {
        if (part.shard.documents().version(document).equals(version)) {
          return new Place(part.shard, document);
        }
      }
    }
    Place atCommit = isGit() ? atCommit(generation.graphs.resolve(source, version)) : null;
    if (atCommit == null) {
      Place last = last();
      throw new NoSuchElementException(
          "'%s' in '%s' has no version '%s'; its last is '%s'"
              .formatted(
                  Utf8.decodeEscaping(name),
                  source,
                  version,
                  last.shard().documents().version(last.document())));
    }
    return atCommit;
  }

  private boolean isGit() {
    return generation.graphs.sources().contains(source);
  }

  private @Nullable Place atCommit(int commit) {
    return commit == CommitGraph.NONE ? null : at(generation.graphs.of(source).chain(commit));
  }

  /** The document that a path holds at the tip of a chain, which may be its deletion. */
  @Nullable Place at(CommitGraph.Chain chain) {
    if (!spread.isSplit()) {
      Part whole = partIn(spread.onlyShard());
      int document = whole.shard.documents().documentAt(whole.series, chain);
      return document == NONE ? null : new Place(whole.shard, document);
    }
    int nearest = Integer.MAX_VALUE;
    Place found = null;
    for (int shard : shards().stream().toArray()) {
      Part part = partIn(shard);
      DocumentTable table = part.shard.documents();
      int document = table.nearestDocument(part.series, chain);
      if (document != NONE && chain.distanceTo(table.version(document)) < nearest) {
        nearest = chain.distanceTo(table.version(document));
        found = new Place(part.shard, document);
      }
    }
    for (SettledSeries.Inheritance merge : spread.inheritances()) {
      if (chain.distanceTo(merge.commit()) < nearest) {
        nearest = chain.distanceTo(merge.commit());
        found = merge.position() == NONE ? null : atPosition(merge.position());
      }
    }
    return found;
  }

  private Place atPosition(int position) {
    Spread.Run run = spread.runAt(position);
    Part part = partIn(run.shard());
    return new Place(part.shard, part.first() + run.rank() + position - run.position());
  }

  private List<Spread.Run> wholeRun() {
    Part whole = partIn(spread.onlyShard());
    int size = whole.shard.documents().firstDocument(whole.series + 1) - whole.first();
    return List.of(new Spread.Run(spread.onlyShard(), 0, 0, size));
  }

  private BitSet shards() {
    BitSet shards = new BitSet();
    spread.addShardsTo(shards);
    return shards;
  }

  /** Fetches in parallel, if anything is to be fetched. */
  private void openAll() {
    BitSet closed = shards();
    shards().stream().filter(it -> generation.files.get(it).isOpen()).forEach(closed::clear);
    for (Part part : generation.inEach(closed, shard -> List.of(partOf(shard)))) {
      parts.put(part.shard.number(), part);
    }
  }

  private Part partIn(int shard) {
    return parts.computeIfAbsent(shard, number -> partOf(generation.open(number)));
  }

  private Part partOf(Shard shard) {
    int series = shard.series(source, name);
    if (spread.isSplit() != (shard.shares().of(series) != null)) {
      throw shard.disagreement(source, name);
    }
    return new Part(shard, series);
  }
}
