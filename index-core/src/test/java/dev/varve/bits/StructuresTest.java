package dev.varve.bits;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Random;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Each structure against a scan, at every position. The parameter is both the size and the seed.
 */
class StructuresTest {
  private static final int GAPS_PER_LIST = 9;

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 77})
  void packedArraysKeepEveryWidth(int size) {
    Random random = new Random(size);
    for (int width = 0; width <= Long.SIZE; width++) {
      long mask = width == Long.SIZE ? -1 : (1L << width) - 1;
      long[] values = random.longs(size).map(value -> value & mask).toArray();
      PackedArray array = new PackedArray(ByteSink.inMemory(out -> PackedArray.write(out, values)));
      assertThat(IntStream.range(0, array.size()).mapToLong(array::get).toArray())
          .isEqualTo(values);
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 256, 9000})
  void dictionaryArraysKeepSmallAndHugeValues(int size) {
    Random random = new Random(size);
    long[] values = random.longs(size).map(value -> value >>> (1 + random.nextInt(63))).toArray();
    DictionaryArray array =
        new DictionaryArray(ByteSink.inMemory(out -> DictionaryArray.write(out, values)));
    assertThat(IntStream.range(0, size).mapToLong(array::get).toArray()).isEqualTo(values);
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 32, 33, 1500})
  void sortedArraysGetAndSearch(int size) {
    Random random = new Random(size);
    for (int bits : new int[] {2, 12, 50}) {
      long[] values =
          random.longs(size, 0, 1L << bits).map(v -> v >>> random.nextInt(bits)).sorted().toArray();
      ByteSource source =
          ByteSink.inMemory(
              out -> {
                MonotoneArray.write(out, size, i -> values[i]);
                EliasFano.write(out, size, i -> values[i]);
              });
      MonotoneArray monotone = new MonotoneArray(source);
      EliasFano eliasFano = new EliasFano(source);
      assertThat(IntStream.range(0, size).mapToLong(monotone::get).toArray()).isEqualTo(values);
      assertThat(IntStream.range(0, size).mapToLong(eliasFano::get).toArray()).isEqualTo(values);
      for (long value :
          LongStream.concat(Arrays.stream(values), LongStream.of(1L << 55)).toArray()) {
        for (long sought : new long[] {value, value + 1}) {
          long smaller = Arrays.stream(values).filter(other -> other < sought).count();
          assertThat(eliasFano.lowerBound(sought)).isEqualTo(smaller);
        }
      }
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 64, 511, 512, 513, 9000})
  void bitVectorsRankAndSelect(int size) {
    Random random = new Random(size);
    for (double density : new double[] {0, 0.002, 0.5, 0.998, 1}) {
      double[] draws = random.doubles(size).toArray();
      BitVector bits =
          new BitVector(
              ByteSink.inMemory(out -> BitVector.write(out, size, i -> draws[(int) i] < density)));
      long ones = 0;
      for (int position = 0; position < size; position++) {
        assertThat(bits.rankOne(position)).isEqualTo(ones);
        assertThat(bits.get(position)).isEqualTo(draws[position] < density);
        if (draws[position] < density) {
          assertThat(bits.selectOne(ones++)).isEqualTo(position);
        } else {
          assertThat(bits.selectZero(position - ones)).isEqualTo(position);
        }
      }
      assertThat(bits.rankZero(size)).isEqualTo(size - ones);
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 2000})
  void waveletMatricesGetRankAndSelect(int size) {
    for (int alphabet : new int[] {1, 2, 5, 700}) {
      int[] values = new Random(size).ints(size, 0, alphabet).toArray();
      WaveletMatrix matrix =
          new WaveletMatrix(ByteSink.inMemory(out -> WaveletMatrix.write(out, values)));
      int[] seen = new int[2 * alphabet + 1];
      for (int i = 0; i < size; i++) {
        assertThat(matrix.get(i)).isEqualTo(values[i]);
        assertThat(matrix.rank(values[i], i)).isEqualTo(seen[values[i]]);
        assertThat(matrix.select(values[i], seen[values[i]]++)).isEqualTo(i);
      }
      assertThat(IntStream.range(0, seen.length).map(value -> matrix.rank(value, size)).toArray())
          .isEqualTo(seen);
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 130, 1700})
  void rangeMinimaAreLeftmost(int size) {
    Random random = new Random(size);
    for (int slope : new int[] {-1, 0, 1}) {
      int[] values =
          IntStream.range(0, size).map(i -> slope * i / 40 + random.nextInt(30)).toArray();
      RangeMinimum minima =
          new RangeMinimum(ByteSink.inMemory(out -> RangeMinimum.write(out, size, i -> values[i])));
      for (int from = 0; from < size; from += 1 + random.nextInt(30)) {
        int[] expected = new int[size - from];
        int[] actual = new int[size - from];
        for (int last = from, best = from; last < size; last++) {
          best = values[last] < values[best] ? last : best;
          expected[last - from] = best;
          actual[last - from] = minima.leftmostMinimum(from, last + 1);
        }
        assertThat(actual).isEqualTo(expected);
      }
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 255, 256, 1 << 30, Integer.MAX_VALUE})
  void gapCodesDecodeAtAnyAlignment(int value) {
    for (int padding = 0; padding <= Long.SIZE; padding++) {
      BitBuffer bits = new BitBuffer();
      bits.append(0, padding);
      GapCode.write(bits, value);
      GapCode.write(bits, 5);
      ByteSource source = ByteSink.inMemory(bits::writeTo);
      long start = source.skipBits() + padding;
      long word = source.bytes().getBits(start);
      assertThat(GapCode.value(word)).isEqualTo(value);
      assertThat(GapCode.value(source.bytes().getBits(start + GapCode.length(word)))).isEqualTo(5);
      int step = FittedGapCode.PLAIN.next(FittedGapCode.START, word);
      assertThat(FittedGapCode.value(step, word)).isEqualTo(value);
      assertThat(FittedGapCode.length(step)).isEqualTo(GapCode.length(word));
    }
  }

  /** One width is far commoner than the others, which would make an unlimited code too long. */
  @ParameterizedTest
  @ValueSource(ints = {1, 2, 40, 20_000})
  void fittedGapCodesKeepGapsAndSeparators(int size) {
    Random random = new Random(size);
    int[] gaps = new int[size];
    Arrays.setAll(gaps, i -> random.nextInt(4) > 0 ? 1 : random.nextInt() >>> (1 + i % 31));
    FittedGapCode.Writer writer = new FittedGapCode.Writer();
    BitBuffer bits = new BitBuffer();
    ByteSource source =
        ByteSink.inMemory(
            out -> {
              forEachInLists(gaps, writer, writer::count);
              writer.fit(out);
              forEachInLists(gaps, writer, gap -> writer.write(bits, gap));
              bits.writeTo(out);
            });
    FittedGapCode code = new FittedGapCode(source);
    long start = source.skipBits();
    long position = start;
    for (int i = 0, step = 0; i < size; i++) {
      long word = source.bytes().getBits(position);
      step = code.next(i % GAPS_PER_LIST == 0 ? FittedGapCode.START : step, word);
      position += FittedGapCode.length(step);
      assertThat(FittedGapCode.isSeparator(step) ? 0 : FittedGapCode.value(step, word))
          .isEqualTo(gaps[i]);
    }
    assertThat(position - start).isEqualTo(bits.size()).isLessThan(32 + 7L * size);
  }

  private static void forEachInLists(int[] gaps, FittedGapCode.Writer writer, IntConsumer action) {
    for (int i = 0; i < gaps.length; i++) {
      if (i % GAPS_PER_LIST == 0) {
        writer.startList();
      }
      action.accept(gaps[i]);
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 3, 70})
  void packedScansFindValuesBelowABound(int size) {
    Random random = new Random(size);
    for (int width = 0; width < Integer.SIZE - 1; width++) {
      int[] values = random.ints(size, 0, 1 << width).toArray();
      PackedScan scan =
          new PackedScan(new PackedArray(ByteSink.inMemory(out -> PackedArray.write(out, values))));
      for (int i = 0; i < 100; i++) {
        int bound = random.nextInt(1 + (1 << width)) >>> random.nextInt(5);
        int to = random.nextInt(size + 1);
        int from = random.nextInt(to + 1);
        int[] below = IntStream.range(from, to).filter(at -> values[at] < bound).toArray();
        assertThat(scan.firstBelow(bound, from, to)).isEqualTo(below.length == 0 ? to : below[0]);
        assertThat(scan.lastBelow(bound, from, to))
            .isEqualTo(below.length == 0 ? from - 1 : below[below.length - 1]);
      }
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 2, 77})
  void pairedArraysKeepEveryRadix(int size) {
    Random random = new Random(size);
    for (int bits = 0; bits < Integer.SIZE - 1; bits++) {
      for (int largest : new int[] {0, (1 << bits) + (1 << bits) / 3, (2 << bits) - 1}) {
        int[] values = new int[size];
        Arrays.setAll(values, i -> i % 3 == 0 ? largest : (int) random.nextLong(largest + 1L));
        IntegerArray array =
            PairedArray.read(
                ByteSink.inMemory(out -> PairedArray.write(out, size, i -> values[i])));
        assertThat(IntStream.range(0, array.size()).map(array::getInt).toArray()).isEqualTo(values);
      }
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 256, 9000})
  void tieredArraysKeepSmallAndHugeValues(int size) {
    Random random = new Random(size);
    for (int most : new int[] {1, 9, 63}) {
      long[] values = new long[size];
      Arrays.setAll(
          values, i -> random.nextLong() >>> (63 - random.nextInt(1 + i % most)) >>> i % 2);
      TieredArray array = new TieredArray(ByteSink.inMemory(out -> TieredArray.write(out, values)));
      assertThat(IntStream.range(0, array.size()).mapToLong(array::get).toArray())
          .isEqualTo(values);
    }
  }
}
