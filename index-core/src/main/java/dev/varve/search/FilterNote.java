package dev.varve.search;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.varve.cancel.Cancellation;
import dev.varve.documents.DocumentTable;
import dev.varve.generation.Generation;
import dev.varve.generation.Globs;
import dev.varve.generation.Kept;
import dev.varve.generation.Selection;
import dev.varve.generation.Series;
import dev.varve.generation.Shard;
import dev.varve.store.Manifest;
import java.net.URLDecoder;
import java.text.Normalizer;
import java.time.Instant;
import java.util.BitSet;
import java.util.List;
import java.util.Locale;
import java.util.LongSummaryStatistics;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Says which part of a filter leaves no document in some shards, and what may have been meant. */
record FilterNote(Generation generation, BitSet shards) {
  /** A name that may have been meant is sought among this many of the directory's. */
  private static final int MOST_NAMES = 1 << 20;

  /** Nothing if the filter keeps a document. */
  Optional<String> on(Filter filter) {
    if (!keepsNothing(filter)) {
      return Optional.empty();
    }
    String where = isSure(filter) ? "" : " in the shards that may hold the pattern";
    return Optional.of("the filters keep no document" + where + ": " + cause(filter));
  }

  boolean keepsNothing(Filter filter) {
    return !filter.equals(Filter.all()) && !(keepsASource(filter) && keepsAny(filter));
  }

  /** Whether a note holds for the whole index. The manifest names all sources. */
  boolean isSure(Filter filter) {
    if (!keepsASource(filter) || shards.equals(generation.shards())) {
      return true;
    }
    BitSet unseen = filter.shardsIn(generation);
    unseen.andNot(shards);
    return unseen.isEmpty() || !keepsAnyUnopened(filter).orElse(true);
  }

  private String cause(Filter filter) {
    if (!keepsASource(filter)) {
      return noName("source", filter.sourceGlobs, this::sourceNames);
    }
    Filter byName = filter.namesOnly();
    if (!keepsAny(byName)) {
      Globs sources = new Globs(filter.sourceGlobs);
      return filter.seriesGlobs.isEmpty()
          ? "the sources are empty"
          : noName("series", filter.seriesGlobs, () -> seriesNames(sources));
    }
    Filter byState =
        filter.commit != null
            ? byName.at(filter.commit)
            : filter.latestOnly ? byName.latest() : byName;
    if (keepsAny(byState)) {
      return noTime(byState);
    }
    return filter.commit != null
        ? "none of those series has a text at '" + filter.commit + "'"
        : "none of those series has a text now; leave out --latest to search what was deleted";
  }

  private String noTime(Filter others) {
    LongSummaryStatistics seconds = new LongSummaryStatistics();
    for (int number : toRead(others).stream().toArray()) {
      Cancellation.check();
      Shard shard = generation.open(number);
      for (int document : kept(others, shard).retainIn(shard.all()).stream().toArray()) {
        Instant time = shard.documents().time(document);
        if (time != null) {
          seconds.accept(time.getEpochSecond());
        }
      }
    }
    return seconds.getCount() == 0
        ? "none has a time, which --since and --until need; a build takes times from --metadata"
            + " or --time-from-header for sequences, and from --time-column for tables"
        : "none is in that range of time; they run from %s to %s"
            .formatted(
                Instant.ofEpochSecond(seconds.getMin()), Instant.ofEpochSecond(seconds.getMax()));
  }

  private static String noName(String kind, List<String> globs, Supplier<Stream<String>> names) {
    String typed = globs.stream().map(it -> "'" + it + "'").collect(Collectors.joining(" or "));
    List<String> loose = globs.stream().map(FilterNote::loosely).toList();
    Predicate<String> same = sameLoosely(loose);
    Predicate<String> near = name -> loose.stream().anyMatch(it -> differByAPart(it, name));
    Optional<String> meant =
        names
            .get()
            .filter(name -> same.test(loosely(name)))
            .findFirst()
            .or(() -> names.get().filter(name -> near.test(loosely(name))).findFirst());
    String advice =
        meant
            .map(name -> "; did you mean '" + name + "'?")
            .or(() -> names.get().findFirst().map(name -> "; names look like '" + name + "'"))
            .orElse("");
    return "no " + kind + " matches " + typed + advice;
  }

  private static Predicate<String> sameLoosely(List<String> globs) {
    try {
      return new Globs(globs)::accepts;
    } catch (IllegalArgumentException noLongerAGlob) {
      return globs::contains;
    }
  }

  /** As when a folder, an accession's version or the rest of a header is given or left out. */
  private static boolean differByAPart(String typed, String name) {
    return name.endsWith("/" + typed)
        || typed.endsWith("/" + name)
        || typed.startsWith(name + " ")
        || (name.startsWith(typed)
            && name.length() > typed.length()
            && "/.|".indexOf(name.charAt(typed.length())) >= 0);
  }

  /** Undoes what a URL, a shell or a keyboard does to a name. */
  private static String loosely(String name) {
    String plain = name.endsWith("/") ? name.substring(0, name.length() - 1) : name;
    try {
      plain = plain.contains("%") ? URLDecoder.decode(plain, UTF_8) : plain;
    } catch (IllegalArgumentException notEscaped) {
      // The percent sign stands for itself.
    }
    return Normalizer.normalize(plain, Normalizer.Form.NFC)
        .toLowerCase(Locale.ROOT)
        .replace('_', ' ')
        .strip();
  }

  private Stream<String> sourceNames() {
    return generation.manifest().sources().stream().map(Manifest.Source::name);
  }

  private Stream<String> seriesNames(Globs sources) {
    return generation.hasDirectory()
        ? Series.someNames(generation, sources, MOST_NAMES).stream()
        : shards.stream().mapToObj(generation::open).flatMap(it -> seriesNames(it, sources));
  }

  private static Stream<String> seriesNames(Shard shard, Globs sources) {
    Cancellation.check();
    DocumentTable table = shard.documents();
    return IntStream.range(0, table.sourceCount())
        .filter(source -> sources.accepts(table.sourceName(source)))
        .flatMap(
            source -> IntStream.range(table.firstSeries(source), table.firstSeries(source + 1)))
        .mapToObj(series -> new Document(shard, table.firstDocument(series)).series());
  }

  private boolean keepsASource(Filter filter) {
    return filter.sourceGlobs.isEmpty()
        || sourceNames().anyMatch(new Globs(filter.sourceGlobs)::accepts);
  }

  /** Open shards come first, since one of them nearly always settles it. */
  private boolean keepsAny(Filter filter) {
    return keepsAnyUnopened(filter)
        .orElseGet(
            () -> {
              BitSet candidates = toRead(filter);
              BitSet open = generation.openShards();
              return IntStream.concat(candidates.stream().filter(open::get), candidates.stream())
                  .mapToObj(generation::open)
                  .anyMatch(shard -> kept(filter, shard).anyOf(shard.all()));
            });
  }

  private Optional<Boolean> keepsAnyUnopened(Filter filter) {
    Selection selection = filter.selectIn(generation);
    return selection == null
        ? Optional.of(!generation.shards().isEmpty())
        : selection.keepsAnyUnopened();
  }

  private BitSet toRead(Filter filter) {
    BitSet candidates = filter.shardsIn(generation);
    candidates.and(shards);
    return candidates;
  }

  private Kept kept(Filter filter, Shard shard) {
    Selection selection = filter.selectIn(generation);
    return selection == null ? Kept.ALL : selection.in(shard);
  }
}
