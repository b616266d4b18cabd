package dev.varve.analyze;

import dev.varve.build.assemble.Recipe;
import dev.varve.build.forecast.Forecast;
import dev.varve.build.parts.Size;
import dev.varve.build.place.Division;
import dev.varve.build.place.ShardCounts;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/**
 * What was found out about an input, and what {@code --engine auto} would make of it.
 *
 * @param grammarSize the total length of the rules' bodies; exact where delta is
 * @param shards what a build with the same Spark settings would choose
 */
public record Analysis(
    long documents,
    long textBytes,
    Delta delta,
    long grammarSize,
    Division division,
    ShardCounts shards) {

  private static final int BYTES_PER_DOCUMENT = 40;
  private static final int BYTES_PER_SHARD = 4000;

  /** Below this, a scan answers as soon as an index could be opened. */
  private static final long SMALL_TEXT_BYTES = 1_000_000;

  private static final int GOOD_RATIO = 5;

  enum Verdict {
    GOOD("Varve suits this input: it repeats a great deal."),
    FAIR("Varve will work, and save some space: this input repeats only in part, or compresses."),
    POOR(
        "Varve does not suit this input: it hardly repeats or compresses, so the index would be larger."),
    SMALL("This input is too small to need an index: a scan is as fast.");

    final String sentence;

    Verdict(String sentence) {
      this.sentence = sentence;
    }
  }

  /** What one engine would be given, and make of it. */
  record Share(String engine, long textBytes, long indexBytes, int shards) {}

  /** Of the engines that would get a shard, the one with the most text first. */
  List<Share> engines() {
    Size grammar = division.grammar();
    return Stream.of(
            share(
                Recipe.GRAMMAR,
                grammar,
                Math.round(Forecast.grammarBytes(grammar.grammarSize())),
                shards.grammar()),
            share(Recipe.FLAT, division.flat(), division.flatBytes(), shards.flat()))
        .filter(share -> share.shards() > 0)
        .sorted(Comparator.comparingLong(share -> -share.textBytes()))
        .toList();
  }

  private static Share share(String engine, Size size, long textIndexBytes, int shards) {
    return new Share(
        engine,
        size.textBytes(),
        textIndexBytes + BYTES_PER_DOCUMENT * size.revisions() + (long) BYTES_PER_SHARD * shards,
        shards);
  }

  long indexBytes() {
    return engines().stream().mapToLong(Share::indexBytes).sum();
  }

  Verdict verdict() {
    if (textBytes < SMALL_TEXT_BYTES) {
      return Verdict.SMALL;
    }
    long ratio = textBytes / indexBytes();
    return ratio >= GOOD_RATIO ? Verdict.GOOD : ratio >= 1 ? Verdict.FAIR : Verdict.POOR;
  }
}
