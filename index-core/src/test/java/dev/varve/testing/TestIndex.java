package dev.varve.testing;

import dev.varve.directory.DirectoryWriter;
import dev.varve.documents.CommitGraph;
import dev.varve.documents.CommitHistory;
import dev.varve.documents.DocumentLayout;
import dev.varve.documents.Revision;
import dev.varve.documents.SeriesSettler;
import dev.varve.documents.SettledSeries;
import dev.varve.engine.Engine;
import dev.varve.engine.registry.Engines;
import dev.varve.filter.FilterShape;
import dev.varve.filter.FilterWriter;
import dev.varve.grammar.Corpus;
import dev.varve.grammar.Fingerprints;
import dev.varve.store.IndexStore;
import dev.varve.store.Manifest;
import dev.varve.store.Publication;
import dev.varve.store.StoredFile;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.function.ToIntBiFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Builds a real index without Spark. Each {@code publish} adds a generation of all so far. */
public final class TestIndex {
  @SuppressWarnings("ArrayRecordComponent") // Entries are never compared.
  private record Entry(Revision revision, byte[] text) {}

  /** Chooses the shard of each version, numbered through all layers. */
  public interface Placement {
    int shardOf(SettledSeries series, int position);
  }

  private final List<Entry> entries = new ArrayList<>();
  private final Map<String, CommitHistory> histories = new HashMap<>();
  private int[] shardsOfLayers = {1};
  private Placement placement =
      (series, position) -> Math.floorMod(Arrays.hashCode(series.name()), shardCount());
  private Predicate<SettledSeries> staleInheritances = series -> false;
  private int segments = 1;
  private boolean mixed;
  private Engine engine = Engines.named(Engines.GRAMMAR);
  private String listing = engine.listings().get(0);

  /** One layer. Unless a placement is given, a series is whole in the shard of its name's hash. */
  public TestIndex shards(int count) {
    return layers(count);
  }

  public TestIndex layers(int... shardsOfEach) {
    shardsOfLayers = shardsOfEach.clone();
    return this;
  }

  public TestIndex place(Placement chosen) {
    placement = chosen;
    return this;
  }

  /**
   * Places versions by chance: some series whole, some in runs, some version by version. Some whole
   * ones lose their inheritances to the directory, which has several segments.
   */
  public TestIndex scatter(long seed) {
    ToIntBiFunction<SettledSeries, Integer> dice =
        (series, salt) ->
            new SplittableRandom(
                    Objects.hash(seed, series.source(), Arrays.hashCode(series.name()), salt))
                .nextInt(1 << 30);
    int[] runSizes = {1, 1, 2, 7, Integer.MAX_VALUE, Integer.MAX_VALUE};
    staleInheritances = series -> series.isGit() && dice.applyAsInt(series, -1) % 2 == 0;
    segments = 3;
    return place(
        (series, position) -> {
          int runSize = runSizes[dice.applyAsInt(series, -2) % runSizes.length];
          return dice.applyAsInt(series, position / runSize) % shardCount();
        });
  }

  private int shardCount() {
    return IntStream.of(shardsOfLayers).sum();
  }

  public TestIndex engine(String name, String listing) {
    this.engine = Engines.named(name);
    this.listing = listing;
    return this;
  }

  /**
   * Gives every second shard of a layer the fm engine and an open column, as {@code --engine auto}
   * may.
   */
  public TestIndex mixed() {
    mixed = true;
    return this;
  }

  /** Adds a series' next version, numbered from 1, with no time. A null text is a deletion. */
  public TestIndex add(String source, String series, @Nullable String text) {
    return add(source, Corpora.bytes(series), null, text == null ? null : Corpora.bytes(text));
  }

  /** Adds a series' next version, numbered from 1. A null text is a deletion. */
  public TestIndex add(
      String source, byte[] series, @Nullable Instant time, byte @Nullable [] text) {
    return add(
        new Revision(
            source,
            series,
            null,
            order(entries.size()),
            time,
            text == null ? Revision.Kind.DELETED : Revision.Kind.TEXT,
            Revision.Lineage.PREVIOUS,
            false,
            null,
            null,
            null),
        text == null ? new byte[0] : text);
  }

  public TestIndex add(Revision revision, byte[] text) {
    entries.add(new Entry(revision, text));
    return this;
  }

  public TestIndex add(CommitHistory history) {
    histories.put(history.source(), history);
    return this;
  }

  /** A value of {@link Revision#order} that sorts as the number does. */
  public static byte[] order(int number) {
    return ByteBuffer.allocate(Integer.BYTES).putInt(number).array();
  }

  public Manifest publish(Path folder) {
    try (IndexStore store = IndexStore.open(folder.toString(), Map.of())) {
      return publish(store);
    }
  }

  public Manifest publish(IndexStore store) {
    try (Publication publication = Publication.begin(store)) {
      Manifest manifest =
          new Manifest(
              publication.generation(),
              Instant.now(),
              new Manifest.Settings(engine.name(), listing, "balanced"),
              Fingerprints.DEFAULT.seed(),
              Fingerprints.DEFAULT.bits(),
              writeLayout(store),
              writeSources(store),
              List.of(),
              List.of(),
              List.of());
      publication.publish(manifest);
      return manifest;
    }
  }

  private Manifest.Layout writeLayout(IndexStore store) {
    List<SettledSeries> settled =
        new SeriesSettler(histories::get).settle(entries.stream().map(Entry::revision).toList());
    List<List<SettledSeries>> shares =
        Stream.<List<SettledSeries>>generate(ArrayList::new).limit(shardCount()).toList();
    for (SettledSeries series : settled) {
      int[] shards = shardsOf(series);
      for (int shard : IntStream.of(shards).distinct().toArray()) {
        SettledSeries share =
            series.share(
                IntStream.range(0, shards.length).filter(i -> shards[i] == shard).toArray());
        shares.get(shard).add(isStale(series) ? withoutInheritances(share) : share);
      }
    }
    List<Manifest.Layer> layers = new ArrayList<>();
    int first = 0;
    for (int size : shardsOfLayers) {
      layers.add(writeLayer(store, shares.subList(first, first + size)));
      first += size;
    }
    List<StoredFile> directory =
        shardCount() == 1 && settled.stream().noneMatch(this::isStale)
            ? List.of()
            : Directories.write(store, segments, sink -> describe(settled, sink));
    return new Manifest.Layout(layers, directory, shardsOfLayers[0], null);
  }

  private void describe(List<SettledSeries> settled, DirectoryWriter.Sink sink) {
    for (SettledSeries series : settled) {
      DirectoryWriter.describe(series, shardsOf(series), isStale(series), segments, sink);
    }
  }

  private int[] shardsOf(SettledSeries series) {
    return IntStream.range(0, series.size()).map(i -> placement.shardOf(series, i)).toArray();
  }

  private boolean isStale(SettledSeries series) {
    return staleInheritances.test(series) && IntStream.of(shardsOf(series)).distinct().count() == 1;
  }

  private static SettledSeries withoutInheritances(SettledSeries series) {
    return new SettledSeries(
        series.documents(), series.inputIndexes(), series.follows(), List.of(), series.current());
  }

  private Manifest.Layer writeLayer(IndexStore store, List<List<SettledSeries>> shares) {
    List<Manifest.Shard> shards = new ArrayList<>();
    List<List<byte[]>> slices = new ArrayList<>();
    // The grammar of a test's short texts is about as large as they are.
    long textBytes =
        shares.stream()
            .flatMap(List::stream)
            .flatMapToInt(series -> IntStream.of(series.inputIndexes()))
            .mapToLong(index -> Math.min(entries.get(index).text.length, 1 << 12))
            .sum();
    FilterShape shape = FilterShape.of(textBytes, shares.size());
    for (List<SettledSeries> own : shares) {
      DocumentLayout layout = new DocumentLayout(own);
      Corpus corpus =
          Corpus.parse(
              IntStream.range(0, layout.size())
                  .mapToObj(document -> entries.get(layout.inputIndex(document)).text)
                  .toList(),
              Fingerprints.DEFAULT);
      boolean flat = mixed && shards.size() % 2 == 1;
      shards.add(writeShard(store, layout, corpus, flat));
      if (shardCount() > 1) {
        slices.add(FilterWriter.slices(corpus, shape, flat ? 0 : Long.MAX_VALUE));
      }
    }
    List<StoredFile> filter =
        IntStream.range(0, slices.isEmpty() ? 0 : shape.segments())
            .mapToObj(
                segment ->
                    FilterWriter.write(
                        store, shape, segment, slices.stream().map(it -> it.get(segment)).toList()))
            .toList();
    return new Manifest.Layer(shards, filter);
  }

  private Manifest.Shard writeShard(
      IndexStore store, DocumentLayout layout, Corpus corpus, boolean flat) {
    Engine writer = flat ? Engines.named("fm") : engine;
    Manifest.Times times = Manifest.Times.NONE;
    for (int document = 0; document < layout.size(); document++) {
      times = times.with(layout.revision(document).time());
    }
    StoredFile file =
        store.write(
            writer.format(),
            sections -> {
              layout.writeTo(sections);
              writer.write(corpus, flat ? writer.listings().get(0) : listing, 1, sections);
            });
    return new Manifest.Shard(
        file, writer.name(), corpus.documentCount(), corpus.textBytes(), times, null, null);
  }

  private List<Manifest.Source> writeSources(IndexStore store) {
    Map<String, Boolean> upperCased = new TreeMap<>();
    entries.forEach(entry -> upperCased.put(entry.revision.source(), entry.revision.upperCased()));
    List<Manifest.Source> sources = new ArrayList<>();
    upperCased.forEach(
        (name, upper) -> {
          CommitHistory history = histories.get(name);
          StoredFile graph =
              history == null
                  ? null
                  : store.write(CommitGraph.FORMAT, file -> CommitGraph.write(history, file));
          sources.add(new Manifest.Source(name, graph == null ? List.of() : List.of(graph), upper));
        });
    return sources;
  }
}
