package dev.varve.match;

import static org.assertj.core.api.Assertions.assertThat;

import dev.varve.engine.DocumentCounts;
import dev.varve.engine.Engine;
import dev.varve.engine.RuleView;
import dev.varve.engine.TextIndex;
import dev.varve.engine.Tune;
import dev.varve.engine.registry.Engines;
import dev.varve.grammar.Corpus;
import dev.varve.grammar.Fingerprints;
import dev.varve.testing.DocumentFilter;
import dev.varve.testing.MemorySections;
import dev.varve.testing.Scan;
import java.lang.reflect.Proxy;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/** The same documents in shards that between them take every way of searching. */
public final class Shards {
  record Hit(int document, long offset, long length, boolean reverseStrand) {}

  private final Map<String, TextIndex> shards = new LinkedHashMap<>();
  private final DocumentFilter filter;

  public Shards(List<byte[]> documents) {
    Corpus corpus = Corpus.parse(documents, Fingerprints.DEFAULT);
    TextIndex grammar = index("grammar", corpus);
    shards.put("near anchors", withWeights(grammar, 1L << 40));
    shards.put("whole grammar", withWeights(grammar, 0));
    shards.put("small", index(Engines.named("grammar").tuned(Tune.SMALL), corpus));
    shards.put("no rules", index("fm", corpus));
    filter = new DocumentFilter(corpus);
  }

  public static TextIndex index(String engineName, Corpus corpus) {
    return index(Engines.named(engineName), corpus);
  }

  private static TextIndex index(Engine engine, Corpus corpus) {
    MemorySections sections = new MemorySections();
    engine.write(corpus, engine.listings().get(0), 1, sections);
    return engine.open(sections);
  }

  public static CompiledPattern compile(byte[] pattern, MatchOptions options) {
    return CompiledPattern.compile(pattern, options, Fingerprints.DEFAULT);
  }

  static List<Hit> read(Spans spans) {
    List<Hit> hits = new ArrayList<>();
    while (spans.next()) {
      hits.add(new Hit(spans.document(), spans.offset(), spans.length(), spans.reverseStrand()));
    }
    assertThat(spans.next()).isFalse();
    return hits;
  }

  public Map<String, TextIndex> all() {
    return shards;
  }

  /** Checks every kind of answer on every shard. */
  void assertFinds(CompiledPattern pattern, List<Hit> expected, String description) {
    BitSet candidates = filter.candidates(pattern.requirement());
    assertThat(expected).as(description).allMatch(hit -> candidates.get(hit.document));
    shards.forEach((way, text) -> assertAnswers(pattern.find(text), expected, description, way));
  }

  boolean filterRulesOut(CompiledPattern pattern) {
    return filter.candidates(pattern.requirement()).isEmpty();
  }

  private static void assertAnswers(
      PatternMatches matches, List<Hit> expected, String description, String way) {
    String name = way + ": " + description;
    assertThat(matches.count()).as(name).isEqualTo(expected.size());

    List<Scan.Hit> unordered = new ArrayList<>();
    for (Spans spans = matches.occurrences(); spans.next(); ) {
      unordered.add(new Scan.Hit(spans.document(), spans.offset()));
    }
    unordered.sort(Comparator.comparingInt(Scan.Hit::document).thenComparingLong(Scan.Hit::offset));
    assertThat(unordered)
        .as(name)
        .isEqualTo(expected.stream().map(hit -> new Scan.Hit(hit.document, hit.offset)).toList());
    assertThat(read(matches.occurrencesInOrder(document -> document % 3 != 1)))
        .as(name)
        .isEqualTo(expected.stream().filter(hit -> hit.document % 3 != 1).toList());

    Map<Integer, Long> expectedCounts = new TreeMap<>();
    expected.forEach(hit -> expectedCounts.merge(hit.document, 1L, Long::sum));
    DocumentCounts counts = matches.countsByDocument();
    List<Map.Entry<Integer, Long>> entries = new ArrayList<>();
    for (int i = 0; i < counts.size(); i++) {
      entries.add(Map.entry(counts.document(i), counts.count(i)));
    }
    assertThat(entries).as(name).isEqualTo(List.copyOf(expectedCounts.entrySet()));
    assertThat(matches.documents().stream().boxed().toList())
        .as(name)
        .isEqualTo(List.copyOf(expectedCounts.keySet()));
  }

  /** The bytes' weights tell a search how long the text is, and so how rare its anchors are. */
  private static TextIndex withWeights(TextIndex text, long weight) {
    RuleView rules = answering(RuleView.class, text.rules().orElseThrow(), "weight", weight);
    return answering(TextIndex.class, text, "rules", Optional.of(rules));
  }

  private static <T> T answering(Class<T> type, T real, String name, Object answer) {
    return type.cast(
        Proxy.newProxyInstance(
            type.getClassLoader(),
            new Class<?>[] {type},
            (proxy, method, arguments) ->
                method.getName().equals(name) ? answer : method.invoke(real, arguments)));
  }
}
