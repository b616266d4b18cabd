package dev.varve.build.place;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.mapping;
import static java.util.stream.Collectors.toList;
import static org.assertj.core.api.Assertions.assertThat;

import dev.varve.build.MemoryInput;
import dev.varve.build.MemoryInput.Text;
import dev.varve.build.flow.DriverWorkers;
import dev.varve.build.flow.Mail;
import dev.varve.build.flow.Message;
import dev.varve.build.flow.SparkWorkers;
import dev.varve.build.flow.Step;
import dev.varve.build.flow.Task;
import dev.varve.build.flow.Workers;
import dev.varve.build.forecast.Forecast;
import dev.varve.build.layers.Moves;
import dev.varve.build.layers.Verdicts;
import dev.varve.build.parts.Part;
import dev.varve.build.parts.PartJobs;
import dev.varve.build.parts.Size;
import dev.varve.build.place.Placement.Bounds;
import dev.varve.build.runtime.Cluster;
import dev.varve.build.runtime.Progress;
import dev.varve.build.runtime.Resources;
import dev.varve.build.runtime.Stage;
import dev.varve.build.series.Survey;
import dev.varve.build.series.TrackedSeries;
import dev.varve.documents.SettledSeries;
import dev.varve.engine.Tune;
import dev.varve.grammar.Corpus;
import dev.varve.grammar.Fingerprints;
import dev.varve.store.IndexStore;
import dev.varve.testing.Corpora;
import dev.varve.testing.SharedSpark;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.function.Function;
import java.util.function.ToLongFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PlacementTest {
  private static final int SHARDS = 4;
  private static final long NO_LIMIT = Long.MAX_VALUE;
  private static final long LOW_FLOOR = 1000;
  private static final long WHOLE = 1 << 23;

  /** Room for about a fifth of {@link #forks}. */
  private static final long SAMPLED = 40_000;

  @TempDir Path folder;

  private final Random random = new Random(1);
  private final List<Text> texts = new ArrayList<>();

  /** So many first versions of each series lie in a shard that stays. */
  private int storedVersions;

  private Function<Placement, Mail> assigning =
      placement -> placement.assign(new ShardCounts(SHARDS, 0), NO_LIMIT);

  private void add(String series, List<byte[]> versions) {
    IntStream.range(0, versions.size())
        .forEach(at -> texts.add(new Text(series, at, versions.get(at))));
  }

  private byte[] randomText(int length) {
    return Corpora.randomBytes(random, length, 26);
  }

  private byte[] edited(byte[] text) {
    byte[] copy = text.clone();
    copy[random.nextInt(copy.length)] = '#';
    return copy;
  }

  /** Three forks of each file, under unrelated names, each with an edit of its own. */
  private void forks() {
    for (int file = 0; file < 300; file++) {
      byte[] text = randomText(300 + random.nextInt(1200));
      for (int fork = 0; fork < 3; fork++) {
        add(Long.toHexString(random.nextLong()), List.of(text, edited(text)));
      }
    }
  }

  private List<Integer> place(Bounds bounds, long maxTextBytes) {
    return place(bounds, maxTextBytes, 2, 2, false);
  }

  /** The shard of each text. */
  private List<Integer> place(
      Bounds bounds, long maxTextBytes, int splits, int tasks, boolean onSpark) {
    Cluster cluster = Cluster.of(SharedSpark.context());
    String index = folder.toString();
    try (Progress progress = Progress.silent();
        IndexStore store = IndexStore.open(index, Map.of());
        Workers workers =
            onSpark
                ? new SparkWorkers(cluster, index)
                : new DriverWorkers(store, Resources.here(tasks))) {
      List<Part> parts =
          new PartJobs(cluster, progress, index, Fingerprints.DEFAULT, splits)
              .parse(MemoryInput.dealt(texts, splits).splits());
      Survey survey;
      try (Stage stage = progress.begin("survey", 0)) {
        survey = Survey.of(workers, tasks, parts, List.of(), List.of(), stage);
      }
      survey = withStoredVersions(workers, survey, storedVersions);
      Moves moves = new Moves(new Verdicts(BitSet.valueOf(new long[] {1}), new BitSet()), SHARDS);
      Mail runs =
          assigning.apply(
              new Placement(workers, survey, parts, moves, Size.of(parts), maxTextBytes, bounds));
      Map<String, Integer> shards = new HashMap<>();
      workers.deliver(
          List.of(survey.series(), runs), tasks, PlacementTest::shardsByDocument, shards::putAll);
      return texts.stream()
          .map(text -> Objects.requireNonNull(shards.get(text.series() + " " + text.order())))
          .toList();
    }
  }

  private static Survey withStoredVersions(Workers workers, Survey survey, int versions) {
    Step<Iterator<Message>, Integer> storing =
        (task, inbox) -> {
          while (inbox.hasNext()) {
            TrackedSeries series = TrackedSeries.unpack(inbox.next().value());
            Arrays.fill(series.shards(), 0, versions, 0);
            task.send(0, new Message(task.number(), series.key(), series.pack()));
          }
          return 0;
        };
    Mail series =
        workers.deliver(List.of(survey.series()), survey.tasks(), storing, done -> {}).lane(0);
    return new Survey(series, survey.tasks(), survey.changes());
  }

  @SuppressWarnings("NonApiType") // A result must be serializable.
  private static HashMap<String, Integer> shardsByDocument(Task unused, Iterator<Message> inbox) {
    HashMap<String, Integer> shards = new HashMap<>();
    while (inbox.hasNext()) {
      SettledSeries series = TrackedSeries.unpack(inbox.next().value()).settled();
      Runs runs = Runs.read(inbox.next());
      for (int position = 0; position < series.size(); position++) {
        shards.put(new String(series.name(), UTF_8) + " " + position, runs.shardOf(position));
      }
    }
    return shards;
  }

  private LongSummaryStatistics measure(List<Integer> shards, ToLongFunction<Corpus> measure) {
    return IntStream.range(0, texts.size())
        .boxed()
        .collect(groupingBy(shards::get, mapping(text -> texts.get(text).bytes(), toList())))
        .values()
        .stream()
        .mapToLong(own -> measure.applyAsLong(Corpus.parse(own, Fingerprints.DEFAULT)))
        .summaryStatistics();
  }

  private static void assertEven(LongSummaryStatistics sizes) {
    assertThat(sizes.getCount()).isEqualTo(SHARDS);
    assertThat(sizes.getMax() / sizes.getAverage()).isLessThan(1.45);
  }

  @ParameterizedTest
  @ValueSource(longs = {WHOLE, SAMPLED, 300})
  void theSameDocumentsGetTheSameShardsHoweverTheWorkIsDivided(long sampleFeatures) {
    forks();
    add("long", IntStream.range(0, 40).mapToObj(version -> randomText(4000)).toList());
    add("tiny", Corpora.texts("", "a", "abc"));
    add("empty", Corpora.texts(""));
    Bounds bounds = new Bounds(LOW_FLOOR, sampleFeatures);
    assertThat(place(bounds, NO_LIMIT, 1, 1, false))
        .isEqualTo(place(bounds, NO_LIMIT, 5, 4, false))
        .isEqualTo(place(bounds, NO_LIMIT, 3, 2, true));
  }

  @ParameterizedTest
  @ValueSource(longs = {WHOLE, SAMPLED})
  void renamedForksMeetInEvenShards(long sampleFeatures) {
    forks();
    List<Integer> shards = place(new Bounds(LOW_FLOOR, sampleFeatures), NO_LIMIT);
    long together =
        IntStream.range(0, 300)
            .filter(file -> shards.subList(6 * file, 6 * file + 6).stream().distinct().count() == 1)
            .count();
    assertThat(together).isGreaterThanOrEqualTo(sampleFeatures == WHOLE ? 297 : 240);
    assertEven(measure(shards, Corpus::grammarSize));
  }

  /** Gives flat shards the last half of the layer, if the content calls for any. */
  private void divideBeforeAssigning() {
    Terms terms = new Terms(new Forecast(Tune.BALANCED), NO_LIMIT, true, 0);
    assigning =
        placement -> {
          Division division = placement.divide(terms);
          int flat = !division.hasFlat() ? 0 : division.hasGrammar() ? SHARDS / 2 : SHARDS;
          return placement.assign(new ShardCounts(SHARDS - flat, flat), NO_LIMIT);
        };
  }

  @ParameterizedTest
  @ValueSource(longs = {WHOLE, SAMPLED})
  void textThatRepeatsNothingIsSetApartFromSeriesThatRepeatOthers(long sampleFeatures) {
    for (int family = 0; family < 5; family++) {
      byte[] text = randomText(2000);
      for (int member = 0; member < 100; member++) {
        add("genome " + family + " " + member, List.of(edited(text)));
      }
    }
    for (int image = 0; image < 200; image++) {
      add("image " + image, List.of(Corpora.randomBytes(random, 1500, 256)));
    }
    divideBeforeAssigning();
    Bounds bounds = new Bounds(LOW_FLOOR, sampleFeatures);
    List<Integer> shards = place(bounds, NO_LIMIT);
    assertThat(shards.subList(0, 500)).containsOnly(0, 1);
    assertThat(shards.subList(500, 700)).containsOnly(2, 3);
    assertThat(Collections.frequency(shards, 2)).isBetween(70, 130);
    assertThat(place(bounds, NO_LIMIT, 3, 3, true)).isEqualTo(shards);
  }

  @Test
  void aSampleDoesNotSendAllCopiesOfOneTextToOneShard() {
    byte[] text = randomText(200);
    for (int copy = 0; copy < 3000; copy++) {
      add("copy " + copy, List.of(text));
    }
    assertEven(measure(place(new Bounds(LOW_FLOOR, 1000), NO_LIMIT), Corpus::documentCount));
  }

  @ParameterizedTest
  @ValueSource(longs = {WHOLE, SAMPLED})
  void shardsKeepWithinTheLimitOnText(long sampleFeatures) {
    forks();
    byte[] text = randomText(10_000);
    add("long", IntStream.range(0, 200).mapToObj(version -> text).toList());
    long limit = texts.stream().mapToLong(each -> each.bytes().length).sum() / 3;
    assertThat(
            measure(place(new Bounds(1 << 20, sampleFeatures), limit), Corpus::textBytes).getMax())
        .isLessThanOrEqualTo(limit);
  }

  @Test
  void aLargeSeriesIsCutIntoRunsButNotBelowTheFloor() {
    add("large", IntStream.range(0, 100).mapToObj(version -> randomText(1000)).toList());
    assertEven(measure(place(new Bounds(LOW_FLOOR, WHOLE), NO_LIMIT), Corpus::grammarSize));
    assertThat(place(Bounds.DEFAULT, NO_LIMIT).stream().distinct()).hasSize(1);
  }

  @Test
  void aSeriesThatDriftsIsCutWithLittleStoredTwice() {
    byte[] stream = randomText(210_000);
    add(
        "window",
        IntStream.range(0, 100)
            .mapToObj(at -> Arrays.copyOfRange(stream, 2000 * at, 2000 * at + 10_000))
            .toList());
    List<Integer> shards = place(new Bounds(LOW_FLOOR, WHOLE), NO_LIMIT);
    assertEven(measure(shards, Corpus::grammarSize));
    assertThat(IntStream.range(1, 100).filter(at -> !shards.get(at).equals(shards.get(at - 1))))
        .hasSizeLessThanOrEqualTo(SHARDS);
  }

  @Test
  void onlyTheVersionsThatNeedAPlaceAreSpread() {
    add("large", IntStream.range(0, 100).mapToObj(version -> randomText(1000)).toList());
    storedVersions = 50;
    List<Integer> shards = place(new Bounds(LOW_FLOOR, WHOLE), NO_LIMIT);
    assertThat(shards.subList(0, 51).stream().distinct()).hasSize(1);
    assertThat(shards.subList(50, 100).stream().distinct()).hasSize(SHARDS);
  }

  @Test
  void nearCopiesOfOneTextAreNotCut() {
    byte[] text = randomText(30_000);
    add("copies", IntStream.range(0, 100).mapToObj(version -> edited(text)).toList());
    assertThat(place(new Bounds(LOW_FLOOR, WHOLE), NO_LIMIT).stream().distinct()).hasSize(1);
  }
}
