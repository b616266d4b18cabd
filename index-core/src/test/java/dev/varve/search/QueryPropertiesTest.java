package dev.varve.search;

import static dev.varve.search.SampleCollection.START;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.varve.documents.Revision.Kind;
import dev.varve.engine.registry.Engines;
import dev.varve.search.SampleCollection.Version;
import dev.varve.testing.TestIndex;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Every query, under every filter, against a scan of the collection. */
class QueryPropertiesTest {
  /** Finds the offsets of a pattern in a version; none for null. */
  private interface Scanner {
    List<Integer> offsets(Version version);
  }

  @TempDir Path folder;

  /** Where a collection's versions go. */
  enum Layout {
    ONE_SHARD,
    /** The directory holds some of its inheritances. */
    ONE_STALE_SHARD,
    WHOLE_SERIES,
    LAYERS,
    /** Most of them have no match, or nothing within a range of time. */
    MANY_SHARDS,
    /** Nothing stays open or cached, and no search stays in progress. */
    NO_HEAP,
    /** Searches read a few results ahead. */
    LITTLE_HEAP;

    VarveIndex open(TestIndex builder, long seed, Path folder) {
      TestIndex unused =
          switch (this) {
            case ONE_SHARD -> builder;
            case ONE_STALE_SHARD -> builder.scatter(seed);
            case WHOLE_SERIES -> builder.shards(5);
            case LAYERS, NO_HEAP, LITTLE_HEAP -> builder.layers(3, 1, 2).scatter(seed);
            case MANY_SHARDS -> builder.layers(30, 10).scatter(seed);
          };
      builder.publish(folder);
      OpenOptions options = OpenOptions.defaults().withThreads(seed % 2 == 0 ? 1 : 3);
      return VarveIndex.open(
          folder,
          switch (this) {
            case NO_HEAP -> options.withHeapBytes(0);
            case LITTLE_HEAP -> options.withHeapBytes(50_000);
            default -> options;
          });
    }
  }

  static Stream<Arguments> layouts() {
    List<Arguments> layouts = new ArrayList<>();
    for (String engine : Engines.names()) {
      for (String listing : Engines.named(engine).listings()) {
        layouts.add(Arguments.of(engine, listing, Layout.ONE_SHARD));
        layouts.add(Arguments.of(engine, listing, Layout.LAYERS));
      }
    }
    String listing = Engines.named(Engines.GRAMMAR).listings().get(0);
    for (Layout layout : EnumSet.complementOf(EnumSet.of(Layout.ONE_SHARD, Layout.LAYERS))) {
      layouts.add(Arguments.of(Engines.GRAMMAR, listing, layout));
    }
    return layouts.stream();
  }

  @ParameterizedTest
  @MethodSource("layouts")
  void literalsEqualAScan(String engine, String listing, Layout layout) {
    long seed = (engine + listing + layout).hashCode();
    SampleCollection sample = new SampleCollection(seed);
    try (VarveIndex index = layout.open(sample.toIndex().engine(engine, listing), seed, folder)) {
      filters(sample)
          .forEach(
              (filter, kept) -> {
                for (int length : new int[] {1, 2, 4, 16}) {
                  String pattern = length < 16 ? sample.randomText(length) : sample.piece(length);
                  check(index, sample, Query.of(pattern).where(filter), literal(pattern), kept);
                }
              });
    }
  }

  @ParameterizedTest
  @EnumSource
  void modesAndConditionsEqualAScan(Layout layout) {
    SampleCollection sample = new SampleCollection(layout.name().hashCode());
    Map<Query, Scanner> modes = new LinkedHashMap<>();
    modes.put(Query.of("cAt").ignoringCase(), regex("(?i)cat", "CAT"));
    modes.put(Query.of("c[ag]+T").asRegex(), regex("c[ag]+T", "C[AG]+T"));
    modes.put(Query.of("AAT").onBothStrands(), regex("AAT|ATT", "AAT|ATT"));
    modes.put(Query.of("acg").withMismatches(1), regex("(?s).cg|a.g|ac.", "(?s).CG|A.G|AC."));
    Predicate<Version> conditions =
        version ->
            !literal("ca").offsets(version).isEmpty() && literal("ggc").offsets(version).isEmpty();
    try (VarveIndex index =
        layout.open(sample.toIndex().mixed(), layout.name().hashCode(), folder)) {
      for (int round = 0; round < 10; round++) {
        String rare = sample.piece(16);
        Predicate<Version> holds = version -> !literal(rare).offsets(version).isEmpty();
        check(index, sample, Query.of("ac").and(Query.of(rare)), literal("ac"), holds);
        check(index, sample, Query.of("ac").not(Query.of(rare)), literal("ac"), holds.negate());
        Query current = Query.of("a").where(Filter.all().latest());
        Predicate<Version> isCurrent = v -> v.latest && !literal("a").offsets(v).isEmpty();
        check(index, sample, Query.of(rare).not(current), literal(rare), isCurrent.negate());
      }
      modes.forEach(
          (query, scanner) -> {
            check(index, sample, query, scanner, version -> true);
            check(index, sample, query.where(Filter.all().latest()), scanner, v -> v.latest);
            Query narrowed = query.and(Query.of("ca")).not(Query.of("ggc"));
            check(index, sample, narrowed, scanner, conditions);
          });
    }
  }

  @ParameterizedTest
  @CsvSource({
    "1, ONE_SHARD",
    "2, ONE_STALE_SHARD",
    "3, WHOLE_SERIES",
    "4, LAYERS",
    "5, LAYERS",
    "6, MANY_SHARDS",
    "7, NO_HEAP"
  })
  void documentsComeBackAsTheyWentIn(long seed, Layout layout) throws IOException {
    SampleCollection sample = new SampleCollection(seed);
    try (VarveIndex index = layout.open(sample.toIndex(), seed, folder)) {
      assertThat(index.verify()).isEmpty();
      List<Document> documents = index.documents(Filter.all()).toList();
      assertThat(documents).hasSameSizeAs(sample.versions).isSorted().doesNotHaveDuplicates();
      for (int i = 0; i < documents.size(); i++) {
        checkDocument(index, documents.get(i), sample.versions.get(i));
        Document before = documents.get(Math.max(0, i - 1));
        boolean continues = i > 0 && before.isSameSeries(documents.get(i));
        assertThat(documents.get(i).position()).isEqualTo(continues ? before.position() + 1 : 0);
      }
      for (int commit = 0; commit < sample.commits.size(); commit++) {
        String id = sample.commits.get(commit);
        Map<String, Version> tree = sample.trees.get(commit);
        assertThat(names(index.documents(Filter.all().at(id))))
            .isEqualTo(names(sample.versions.stream().filter(inTree(tree))));
        tree.forEach(
            (path, version) ->
                assertThat(index.document("repo", path.getBytes(UTF_8), id.substring(0, 12)))
                    .hasToString(version.toString()));
      }
      for (Map.Entry<Filter, Predicate<Version>> filter : filters(sample).entrySet()) {
        ByteArrayOutputStream exported = new ByteArrayOutputStream();
        index.export(filter.getKey(), exported);
        assertThat(exported.toString(UTF_8))
            .isEqualTo(
                sample.versions.stream()
                    .filter(filter.getValue())
                    .map(version -> version.text)
                    .collect(Collectors.joining()));
      }
    }
  }

  private static void checkDocument(VarveIndex index, Document document, Version version) {
    assertThat(document).hasToString(version.toString());
    assertThat(document.time().orElse(null)).isEqualTo(version.revision.time());
    assertThat(document.author().orElse(null)).isEqualTo(version.revision.author());
    assertThat(document.subject().orElse(null)).isEqualTo(version.revision.subject());
    assertThat(document.isDeleted()).isEqualTo(version.revision.kind() == Kind.DELETED);
    assertThat(document.isHidden()).isEqualTo(version.revision.kind() == Kind.HIDDEN);
    int length = version.text.length();
    assertThat(new String(document.read(length / 3, length / 2), UTF_8))
        .isEqualTo(version.text.substring(length / 3, length / 2));
    byte[] series = document.seriesBytes();
    assertThat(index.versions(document.source(), series).get(document.position()))
        .isEqualTo(document);
    assertThat(index.document(document.source(), series, document.version())).isEqualTo(document);
    if (document.source().equals("seq.fa")) {
      assertThat(index.document(document.source(), series, null).position())
          .isEqualTo(index.versions(document.source(), series).size() - 1);
    } else if (version.latest) {
      assertThat(index.document(document.source(), series, null)).isEqualTo(document);
    }
    assertThat(String.valueOf(document.follows().orElse(null)))
        .isEqualTo(String.valueOf(version.follows));
  }

  private static Map<Filter, Predicate<Version>> filters(SampleCollection sample) {
    Filter all = Filter.all();
    Instant early = START.plusMillis(4500);
    Instant late = START.plusMillis(30_000);
    Map<Filter, Predicate<Version>> filters = new LinkedHashMap<>();
    filters.put(all, version -> true);
    filters.put(all.source("nothing"), version -> false);
    filters.put(all.source("w*").source("*.fa"), v -> !v.revision.source().equals("repo"));
    filters.put(all.series("*.c"), version -> version.series().endsWith(".c"));
    filters.put(all.series("Z?rich"), version -> version.series().equals("Zürich"));
    filters.put(all.series("src/*").series("id1"), v -> v.series().matches("src/.*|id1"));
    filters.put(
        all.source("wiki").series("a.c"),
        v -> v.revision.source().equals("wiki") && v.series().equals("a.c"));
    filters.put(all.since(early), version -> within(version, early, Instant.MAX));
    filters.put(all.until(late), version -> within(version, Instant.MIN, late));
    filters.put(all.since(early).until(early), version -> within(version, early, early));
    filters.put(all.latest(), version -> version.latest);
    filters.put(all.latest().series("a.c"), v -> v.latest && v.series().equals("a.c"));
    filters.put(all.at("HEAD"), inTree(sample.trees.get(55)));
    filters.put(all.at("topic"), inTree(sample.trees.get(59)));
    filters.put(all.at("v1"), inTree(sample.trees.get(30)));
    filters.put(all.at(sample.commits.get(41).substring(0, 7)), inTree(sample.trees.get(41)));
    return filters;
  }

  private static boolean within(Version version, Instant from, Instant to) {
    Instant time = version.revision.time();
    return time != null && !time.isBefore(from) && !time.isAfter(to);
  }

  private static Predicate<Version> inTree(Map<String, Version> tree) {
    return version -> SampleCollection.isText(version) && tree.containsValue(version);
  }

  private static Scanner literal(String pattern) {
    return regex(Pattern.quote(pattern), Pattern.quote(pattern.toUpperCase(Locale.ROOT)));
  }

  private static Scanner regex(String forVerbatim, String forUpperCased) {
    Pattern verbatim = Pattern.compile(forVerbatim);
    Pattern upperCased = Pattern.compile(forUpperCased);
    return version -> {
      List<Integer> offsets = new ArrayList<>();
      if (version != null) {
        Matcher matcher =
            (version.revision.upperCased() ? upperCased : verbatim).matcher(version.text);
        for (int from = 0; matcher.find(from); from = matcher.start() + 1) {
          offsets.add(matcher.start());
        }
      }
      return offsets;
    };
  }

  private static void check(
      VarveIndex index,
      SampleCollection sample,
      Query query,
      Scanner scan,
      Predicate<Version> kept) {
    Map<Version, Integer> counts = new LinkedHashMap<>();
    List<String> occurrences = new ArrayList<>();
    List<String> lines = new ArrayList<>();
    List<String> changes = new ArrayList<>();
    for (Version version : sample.versions.stream().filter(kept).toList()) {
      List<Integer> offsets = scan.offsets(version);
      for (int offset : offsets) {
        counts.merge(version, 1, Integer::sum);
        occurrences.add(version + " " + offset);
        long newlines =
            IntStream.range(0, offset).filter(i -> version.text.charAt(i) == '\n').count();
        lines.add(version + " " + (newlines + 1));
      }
      int before = scan.offsets(version.baseline).size();
      if (before != offsets.size() && version.revision.kind() != Kind.HIDDEN) {
        changes.add(version + " " + before + " " + offsets.size());
      }
    }
    assertThat(index.count(query)).isEqualTo(occurrences.size());
    assertThat(index.locate(query).map(hit -> hit.document() + " " + hit.offset()).toList())
        .isEqualTo(occurrences);
    assertThat(
            names(
                index
                    .locateUnordered(query)
                    .map(hit -> hit.document() + " " + hit.offset())
                    .sorted()))
        .isEqualTo(names(occurrences.stream().sorted()));
    assertThat(names(index.documents(query))).isEqualTo(names(counts.keySet().stream()));
    assertThat(index.documentCount(query)).isEqualTo(counts.size());
    assertThat(pairs(index.counts(query))).isEqualTo(names(counts.entrySet().stream()));
    Comparator<Map.Entry<Version, Integer>> mostFirst =
        Map.Entry.comparingByValue(Comparator.reverseOrder());
    assertThat(pairs(index.top(query, 7).stream()))
        .isEqualTo(names(counts.entrySet().stream().sorted(mostFirst).limit(7)));
    assertThat(
            index
                .history(query)
                .map(c -> c.document() + " " + c.before() + " " + c.after())
                .toList())
        .isEqualTo(changes);
    assertThat(index.lines(query, 0, 0).map(line -> line.document() + " " + line.number()).toList())
        .isEqualTo(names(lines.stream().distinct()));
  }

  private static List<String> pairs(Stream<DocumentCount> counts) {
    return names(counts.map(count -> count.document() + "=" + count.count()));
  }

  private static List<String> names(Stream<?> items) {
    return items.map(Object::toString).toList();
  }
}
