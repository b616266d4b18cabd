package dev.varve.filter;

import static dev.varve.filter.Requirement.literal;
import static dev.varve.testing.Corpora.bytes;
import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import dev.varve.grammar.Corpus;
import dev.varve.grammar.Fingerprints;
import dev.varve.store.IndexException;
import dev.varve.store.IndexStore;
import dev.varve.store.StoredFile;
import dev.varve.testing.Corpora;
import dev.varve.testing.Filters;
import dev.varve.testing.Scan;
import dev.varve.testing.Stores;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class LayerFilterTest {
  private static final FilterShape SHAPE = new FilterShape(11, 3, 4);

  private final Random random = new Random(3);
  private final Path folder;
  private final IndexStore store;

  LayerFilterTest(@TempDir Path folder) {
    this.folder = folder;
    this.store = IndexStore.open(folder.toString(), Map.of());
  }

  @AfterEach
  void close() {
    store.close();
  }

  static List<FilterShape> shapes() {
    return List.of(
        FilterShape.of(0, 12), SHAPE, new FilterShape(5000, 7, 3), new FilterShape(2, 2, 16));
  }

  @ParameterizedTest
  @MethodSource("shapes")
  void passesEveryShardThatHoldsAPattern(FilterShape shape) {
    List<List<byte[]>> shards = List.copyOf(Corpora.all(3).values());
    LayerFilter filter =
        filterOf(shape, shards.stream().map(all -> Corpus.parse(all, Fingerprints.DEFAULT)));
    for (List<byte[]> documents : shards) {
      for (byte[] pattern : Corpora.patterns(documents, random, 60)) {
        BitSet among = BitSet.valueOf(new long[] {random.nextInt(1 << shards.size())});
        BitSet before = (BitSet) among.clone();
        BitSet candidates = filter.candidates(literal(pattern), among);
        assertThat(among).isEqualTo(before);
        assertThat(candidates.stream()).allMatch(among::get);
        assertThat(among.stream().filter(shard -> !candidates.get(shard)))
            .allMatch(shard -> Scan.hits(shards.get(shard), pattern).isEmpty());
      }
    }
  }

  @Test
  void aColumnThatWouldBeTooLargeIsLeftOpen() {
    FilterShape shape = FilterShape.of(20_000, 3);
    List<byte[]> slices =
        IntStream.of(2000, 20_000, 0)
            .mapToObj(length -> FilterWriter.slices(shard(letters(length)), shape, 1000).get(0))
            .toList();
    assertThat(slices).map(FilterWriter::isOpen).containsExactly(false, true, false);
    StoredFile segment = FilterWriter.write(store, shape, 0, slices);
    assertThat(FilterWriter.readSlices(store, segment)).containsExactlyElementsOf(slices);
    assertThat(
            new LayerFilter(store, List.of(segment), 3)
                .candidates(literal(letters(40)), Filters.all(3)).stream())
        .containsExactly(1);
  }

  @Test
  void rulesOutSmallAndLargeShardsAlike() {
    int[] lengths = {200, 2000, 200_000};
    LayerFilter filter =
        filterOf(
            FilterShape.of(100_000, 3),
            IntStream.of(lengths).mapToObj(length -> shard(letters(length))));
    for (int shard = 0; shard < lengths.length; shard++) {
      assertThat(passes(filter, shard, Stream.generate(() -> letters(12)))).isLessThan(350);
      assertThat(passes(filter, shard, Stream.generate(() -> letters(16)))).isLessThan(10);
    }
  }

  @Test
  void rulesOutLongPatternsInAShardThatHasMostShortWindowsOfDna() {
    byte[] genome = bases(1_500_000);
    Corpus shard = shard(genome);
    assertThat(new ShardKeys(shard, Long.MAX_VALUE).hasLongWindows()).isTrue();
    assertThat(new ShardKeys(shard(bases(100_000)), Long.MAX_VALUE).hasLongWindows()).isFalse();
    LayerFilter filter = filterOf(FilterShape.of(500_000, 2), Stream.of(shard(bases(99)), shard));
    Stream<byte[]> present =
        random
            .ints(0, genome.length - 100)
            .mapToObj(from -> Arrays.copyOfRange(genome, from, from + 12 + from % 80));
    assertThat(passes(filter, 1, present)).isEqualTo(1000);

    // Two places that share 11 bases give a pattern all of whose short windows occur.
    String text = new String(genome, US_ASCII);
    Stream<byte[]> spliced =
        IntStream.iterate(0, from -> from + 50)
            .mapToObj(
                from -> {
                  int other = text.indexOf(text.substring(from + 13, from + 24), from + 24);
                  return other < 0 || other + 24 > text.length()
                      ? ""
                      : text.substring(from, from + 13) + text.substring(other, other + 24);
                })
            .filter(pattern -> !pattern.isEmpty())
            .map(Corpora::bytes)
            .limit(100);
    assertThat(passes(filter, 1, spliced)).isLessThan(50);
  }

  @Test
  void combinesRequirements() {
    Requirement first = literal(bytes("the first of two texts"));
    Requirement second = literal(bytes("and now for the second"));
    Requirement brief = literal(bytes("eleven long"));
    LayerFilter filter =
        filterOf(
            new FilterShape(1, 1, 16),
            Stream.of(
                    "",
                    "the first of two texts",
                    "and now for the second",
                    "the first of two texts, and now for the second")
                .map(text -> shard(bytes(text))));
    Map.of(
            Requirement.all(first, second),
            "{3}",
            Requirement.any(first, second),
            "{1, 2, 3}",
            Requirement.all(brief, first),
            "{1, 3}",
            Requirement.any(first, brief),
            "{0, 1, 2, 3}",
            Requirement.any(first, Requirement.NONE),
            "{0, 1, 2, 3}",
            Requirement.all(Requirement.any(first, brief), second),
            "{2, 3}",
            Requirement.NONE,
            "{0, 1, 2, 3}",
            Requirement.any(),
            "{}")
        .forEach(
            (requirement, shards) ->
                assertThat(filter.candidates(requirement, Filters.all(4))).hasToString(shards));
  }

  @Test
  void passesWhatItHasNoReadsLeftToTest() {
    byte[] text = letters(100);
    LayerFilter filter = filterOf(SHAPE, Stream.of(shard(text)));
    for (int absent : new int[] {10, 45, 300}) {
      List<Requirement> parts = new ArrayList<>();
      Stream.generate(() -> literal(letters(20))).limit(absent).forEach(parts::add);
      parts.add(literal(text));
      assertThat(filter.candidates(Requirement.any(parts), Filters.all(1))).hasToString("{0}");
    }
  }

  @Test
  void givesBackItsSlicesAndItsShape() {
    List<Corpus> shards =
        IntStream.of(0, 5000, 12, 777, 11).mapToObj(length -> shard(letters(length))).toList();
    List<StoredFile> segments = Filters.write(store, SHAPE, shards);
    assertThat(FilterWriter.shapeOf(store, segments)).isEqualTo(SHAPE);
    for (int segment = 0; segment < SHAPE.segments(); segment++) {
      List<byte[]> slices = FilterWriter.readSlices(store, segments.get(segment));
      assertThat(slices).hasSameSizeAs(shards);
      for (int shard = 0; shard < shards.size(); shard++) {
        assertThat(slices.get(shard))
            .isEqualTo(FilterWriter.slices(shards.get(shard), SHAPE).get(segment));
      }
    }
    List<byte[]> foreign = FilterWriter.slices(shards.get(1), new FilterShape(1, 1, 4));
    assertThatIllegalArgumentException()
        .isThrownBy(() -> FilterWriter.write(store, SHAPE, 0, foreign));
  }

  @Test
  void dependsOnTheDocumentsAlone() {
    List<byte[]> documents = Corpora.sourceVersions(random, 20, 100);
    List<byte[]> others = new ArrayList<>(documents);
    Collections.reverse(others);
    others.add(0, letters(5000));
    Corpus larger = Corpus.parse(others, new Fingerprints(9, 64));
    Corpus same =
        new Corpus(larger.grammar(), IntStream.range(1, others.size()).map(larger::root).toArray());
    assertThat(Filters.write(store, SHAPE, List.of(same)))
        .isEqualTo(
            Filters.write(store, SHAPE, List.of(Corpus.parse(documents, Fingerprints.DEFAULT))));
  }

  @Test
  void tinyShardsCostFewBytes() {
    int count = 4096;
    List<Corpus> shards = new ArrayList<>(Collections.nCopies(count, shard(new byte[0])));
    byte[] text = letters(40);
    Collections.fill(shards.subList(0, count / 2), shard(text));
    List<StoredFile> segments =
        Filters.write(store, FilterShape.of(40L * count / 2, count), shards);
    assertThat(segments.stream().mapToLong(StoredFile::bytes).sum()).isLessThan(16L * count);
    assertThat(
            new LayerFilter(store, segments, count).candidates(literal(text), Filters.all(count)))
        .isEqualTo(Filters.all(count / 2));
  }

  @Test
  void damageNeverRulesAShardOut() throws IOException {
    byte[] text = letters(300);
    List<StoredFile> segments = Filters.write(store, SHAPE, List.of(shard(text)));
    int noticed = 0;
    for (StoredFile segment : segments) {
      Path file = folder.resolve(segment.name());
      byte[] whole = Files.readAllBytes(file);
      for (int at = 0; at < whole.length; at++) {
        byte[] damaged = whole.clone();
        damaged[at] = (byte) ~damaged[at];
        Files.write(file, damaged);
        try {
          assertThat(new LayerFilter(store, segments, 1).candidates(literal(text), Filters.all(1)))
              .hasToString("{0}");
        } catch (IndexException e) {
          assertThat(e).hasMessageContaining(segment.name());
          noticed++;
        }
      }
      Files.write(file, whole);
    }
    assertThat(noticed).isPositive();
  }

  @Test
  void refusesSegmentsThatAreNotItsLayers() {
    byte[] text = letters(300);
    List<StoredFile> files = Filters.write(store, SHAPE, List.of(shard(text)));
    for (LayerFilter filter :
        List.of(
            new LayerFilter(store, files, 2),
            new LayerFilter(store, files.subList(0, 2), 1),
            new LayerFilter(store, List.of(files.get(1), files.get(0), files.get(2)), 1))) {
      Stores.assertFails(
          IndexException.Kind.DAMAGED,
          () -> filter.candidates(literal(text), Filters.all(1)),
          "does not fit its layer");
    }
  }

  private LayerFilter filterOf(FilterShape shape, Stream<Corpus> shards) {
    List<Corpus> all = shards.toList();
    return new LayerFilter(store, Filters.write(store, shape, all), all.size());
  }

  /** How many of up to 1,000 patterns pass a shard. */
  private static long passes(LayerFilter filter, int shard, Stream<byte[]> patterns) {
    return patterns
        .limit(1000)
        .filter(pattern -> filter.candidates(literal(pattern), Filters.all(shard + 1)).get(shard))
        .count();
  }

  private static Corpus shard(byte[] document) {
    return Corpus.parse(List.of(document), Fingerprints.DEFAULT);
  }

  private byte[] letters(int length) {
    return Corpora.randomBytes(random, length, 26);
  }

  private byte[] bases(int length) {
    byte[] bases = new byte[length];
    for (int i = 0; i < length; i++) {
      bases[i] = (byte) "ACGT".charAt(random.nextInt(4));
    }
    return bases;
  }
}
