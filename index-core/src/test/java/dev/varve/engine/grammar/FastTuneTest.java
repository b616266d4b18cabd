package dev.varve.engine.grammar;

import static org.assertj.core.api.Assertions.assertThat;

import dev.varve.engine.Engine;
import dev.varve.engine.EngineConformance;
import dev.varve.engine.Matches;
import dev.varve.engine.Occurrences;
import dev.varve.engine.TextIndex;
import dev.varve.engine.Tune;
import dev.varve.engine.grammar.substrings.Kernel;
import dev.varve.grammar.Corpus;
import dev.varve.grammar.Fingerprints;
import dev.varve.grammar.ParsedPattern;
import dev.varve.testing.Corpora;
import dev.varve.testing.MemorySections;
import dev.varve.testing.Scan;
import dev.varve.testing.WordReads;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Consumer;
import java.util.function.Function;
import org.junit.jupiter.api.Test;

class FastTuneTest extends EngineConformance {
  private static final int GENOME_BYTES = 1500;
  private static final double READS_PER_UNIT = 12;

  @Override
  protected Engine engine() {
    return new GrammarEngine().tuned(Tune.FAST);
  }

  /** Thousands of variants give long patterns wide rectangles, some of them full of runs. */
  @Test
  void patternsOfEveryLengthInAPopulationMatchAScan() {
    List<byte[]> documents = population(1500);
    TextIndex index = engine().open(shard(documents, Tune.FAST));
    Random random = new Random(2);
    for (int i = 0; i < 200; i++) {
      byte[] pattern = sample(documents, random, 2 + random.nextInt(i % 2 == 0 ? 20 : 700));
      assertMatches(find(index, pattern), Scan.hits(documents, pattern));
    }
  }

  /** The balanced shard, which scans its rectangles, shows that the bound can be missed. */
  @Test
  void stepsFollowThePatternAndItsOccurrencesAsACorpusGrows() throws Exception {
    Function<?, ?> steps = WordReads.newInstance(Steps.class, Function.class);
    for (int genomes : new int[] {30, 300, 3000}) {
      double[] fast = Steps.ask(steps, Tune.FAST, genomes);

      assertThat(fast[0]).as("count, %d genomes", genomes).isBetween(1.0, READS_PER_UNIT);
      assertThat(fast[1]).as("locate, %d genomes", genomes).isBetween(1.0, READS_PER_UNIT);
    }
    assertThat(Steps.ask(steps, Tune.BALANCED, 3000)[0]).isGreaterThan(5 * READS_PER_UNIT);
  }

  /**
   * For a tuning and a number of genomes, the mean reads for each byte of a count, and for each
   * byte and occurrence of a locate; each at the length of pattern where it is highest.
   */
  public static final class Steps implements Function<Map.Entry<String, Integer>, double[]> {
    private static final int PATTERNS = 30;

    @SuppressWarnings("unchecked") // Another loader's copy of this class.
    static double[] ask(Function<?, ?> steps, Tune tune, int genomes) {
      return ((Function<Map.Entry<String, Integer>, double[]>) steps)
          .apply(Map.entry(tune.name(), genomes));
    }

    @Override
    public double[] apply(Map.Entry<String, Integer> setting) {
      List<byte[]> documents = population(setting.getValue());
      TextIndex index = new GrammarEngine().open(shard(documents, Tune.valueOf(setting.getKey())));
      Random random = new Random(3);
      double[] most = new double[2];
      for (int length : new int[] {13, 40, 150, 600, Kernel.MAX_REACH + 1}) {
        double count = 0;
        double locate = 0;
        for (int i = 0; i < PATTERNS; i++) {
          byte[] pattern = sample(documents, random, length);
          double occurrences = find(index, pattern).count();
          count += reads(index, pattern, Matches::count) / (double) length;
          locate += reads(index, pattern, Steps::locate) / (length + occurrences);
        }
        most[0] = Math.max(most[0], count / PATTERNS);
        most[1] = Math.max(most[1], locate / PATTERNS);
      }
      return most;
    }

    private static long reads(TextIndex index, byte[] pattern, Consumer<Matches> query) {
      long before = WordReads.count;
      query.accept(find(index, pattern));
      return WordReads.count - before;
    }

    private static void locate(Matches matches) {
      for (Occurrences occurrences = matches.occurrences(); occurrences.next(); ) {
        assertThat(occurrences.offset()).isNotNegative();
      }
    }
  }

  /** Each genome is an earlier one with a changed base, and some have a gap of N. */
  private static List<byte[]> population(int size) {
    Random random = new Random(1);
    List<byte[]> genomes = new ArrayList<>(List.of(Corpora.randomBytes(random, GENOME_BYTES, 4)));
    while (genomes.size() < size) {
      byte[] genome = genomes.get(random.nextInt(1 + genomes.size() / 20)).clone();
      for (int changes = 0; changes < 3; changes++) {
        genome[random.nextInt(GENOME_BYTES)] = (byte) ('a' + random.nextInt(4));
      }
      if (genomes.size() > size / 20 && random.nextInt(4) == 0) {
        int from = random.nextInt(GENOME_BYTES);
        Arrays.fill(genome, from, from + random.nextInt(GENOME_BYTES - from), (byte) 'N');
      }
      genomes.add(genome);
    }
    return genomes;
  }

  private static byte[] sample(List<byte[]> documents, Random random, int length) {
    byte[] text = documents.get(random.nextInt(documents.size()));
    int from = random.nextInt(text.length - length);
    return Arrays.copyOfRange(text, from, from + length);
  }

  private static MemorySections shard(List<byte[]> documents, Tune tune) {
    MemorySections shard = new MemorySections();
    new GrammarEngine()
        .tuned(tune)
        .write(Corpus.parse(documents, Fingerprints.DEFAULT), "ranges", 2, shard);
    return shard;
  }

  private static Matches find(TextIndex index, byte[] pattern) {
    return index.find(new ParsedPattern(pattern, Fingerprints.DEFAULT));
  }
}
