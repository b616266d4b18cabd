package dev.varve.build.place;

import dev.varve.build.forecast.Forecast;
import dev.varve.build.parts.Size;
import dev.varve.build.place.partition.FeatureNumbers;
import java.io.Serializable;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.ToDoubleFunction;

/**
 * Decides from a sample whether a layer is best as grammars, as flat shards, or as both. A run is
 * judged by what it adds to the others, since one that does not repeat itself may repeat them.
 */
final class Triage {
  /**
   * Each run that joins the grammar makes it cheaper for others. Few join after the first rounds.
   */
  private static final int ROUNDS = 8;

  private final List<Run> runs;
  private final Sample sample;
  private final Features features;
  private final Size size;
  private final Terms terms;
  private final BitSet all = new BitSet();
  private final Sharing sharing;
  private final double sampledSize;

  /** A sample misses some of what runs share, which the layer's own size makes up for. */
  private final double scale;

  private final double bytesPerSymbol;
  private final BitSet flat;

  /** Takes the sample's runs in the order of their identities, and the size of all runs. */
  Triage(List<Run> runs, Sample sample, Features features, Size size, Terms terms) {
    this.runs = runs;
    this.sample = sample;
    this.features = features;
    this.size = size;
    this.terms = terms;
    all.set(0, runs.size());
    sharing = new Sharing(runs, sample, feature -> true, (double) features.size());
    sampledSize = Math.max(1, sharing.grammarSize(all));
    scale = sample.isWhole() ? 1 : Math.min(1, size.grammarSize() / sampledSize);
    bytesPerSymbol = scale * Forecast.bytesPerSymbol((long) (scale * sampledSize));
    flat = decide();
  }

  private BitSet decide() {
    double grammarBytes = bytesPerSymbol * sampledSize;
    double flatBytes = sum(all, Run::flatBytes);
    long mostText = Forecast.mostFlatText(terms.maxFlatText(), grammarBytes / size.textBytes());
    boolean allFlat =
        runs.stream().allMatch(run -> run.item().textBytes() <= mostText)
            && terms.forecast().prefersFlat(grammarBytes, flatBytes);
    BitSet unsplit = allFlat ? all : new BitSet();
    if (!terms.maySplit()) {
      return unsplit;
    }
    BitSet split = flatRuns(sharing);
    double unsplitBytes = allFlat ? flatBytes : grammarBytes;
    return terms.splitPays(unsplitBytes, bytes(split, sharing))
            && terms.splitPays(unsplitBytes, fairBytesOfSplit())
        ? split
        : unsplit;
  }

  /**
   * Runs with few features by chance look cheap, and choosing them would seem to save bytes. So
   * half of the features choose here, and the others tell the size.
   */
  private double fairBytesOfSplit() {
    IntPredicate first = feature -> (feature & 2) == 0;
    Sharing one = new Sharing(runs, sample, first, 2.0 * features.size());
    Sharing other = new Sharing(runs, sample, first.negate(), 2.0 * features.size());
    return (bytes(flatRuns(one), other) + bytes(flatRuns(other), one)) / 2;
  }

  /** The runs that are left when all have joined the grammar for whom it is cheap enough. */
  private BitSet flatRuns(Sharing by) {
    BitSet left = (BitSet) all.clone();
    for (int round = 0, before = -1; round < ROUNDS && left.cardinality() != before; round++) {
      before = left.cardinality();
      float[] sharers = by.sharers(left, others(left));
      for (int run = left.nextSetBit(0); run >= 0; run = left.nextSetBit(run + 1)) {
        left.set(run, Rule.isFlat(runs.get(run), bytesPerSymbol * by.shareOf(run, sharers), terms));
      }
    }
    return left;
  }

  private BitSet others(BitSet some) {
    BitSet others = (BitSet) all.clone();
    others.andNot(some);
    return others;
  }

  private double bytes(BitSet flatRuns, Sharing by) {
    return bytesPerSymbol * by.grammarSize(others(flatRuns)) + sum(flatRuns, Run::flatBytes);
  }

  private double sum(BitSet some, ToDoubleFunction<Run> measure) {
    double sum = 0;
    for (int index = some.nextSetBit(0); index >= 0; index = some.nextSetBit(index + 1)) {
      sum += sample.standsFor(runs.get(index)) * measure.applyAsDouble(runs.get(index));
    }
    return sum;
  }

  Division division() {
    if (flat.isEmpty()) {
      return Division.allGrammar(size);
    }
    Size flatSize = sizeOf(flat);
    double rate = sum(flat, Run::flatBytes) / sum(flat, run -> run.item().textBytes());
    return new Division(
        sizeOf(others(flat)),
        flatSize,
        Math.round(rate * flatSize.textBytes()),
        Math.round(sum(flat, run -> 1)));
  }

  private Size sizeOf(BitSet some) {
    if (some.isEmpty()) {
      return Size.ZERO;
    }
    double documents = part(some, run -> run.item().ownSize());
    return new Size(
        Math.max(1, Math.round(documents * size.revisions())),
        Math.round(part(some, run -> run.item().textBytes()) * size.textBytes()),
        Math.round(scale * sharing.grammarSize(some)),
        Math.round(documents * size.revisionBytes()));
  }

  private double part(BitSet some, ToDoubleFunction<Run> measure) {
    return sum(some, measure) / sum(all, measure);
  }

  /** The decision, for tasks to apply to every run. */
  Rule rule() {
    return new Rule(
        sample,
        flat.stream().mapToLong(run -> runs.get(run).identity()).toArray(),
        sample.isWhole() ? new FeatureNumbers() : sharing.numbers(),
        sample.isWhole() ? new float[0] : sharing.sharers(flat, others(flat)),
        bytesPerSymbol * features.size(),
        terms);
  }

  /**
   * Tells the flat runs. One outside the sample is judged by what it shares with those in it.
   *
   * @param flatIdentities of those in the sample, rising
   * @param sharers see {@link Sharing#sharers}
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  record Rule(
      Sample sample,
      long[] flatIdentities,
      FeatureNumbers numbers,
      float[] sharers,
      double bytesPerFeature,
      Terms terms)
      implements Serializable {

    boolean isFlat(Run run) {
      if (sample.includes(run)) {
        return Arrays.binarySearch(flatIdentities, run.identity()) >= 0;
      }
      double features = 0;
      for (int feature : sample.thin(run.item()).features()) {
        if (!Features.isAnchor(feature)) {
          int number = numbers.find(feature);
          features += number < 0 ? 1 : 1 / (1.0 + sharers[number]);
        }
      }
      return isFlat(run, features * bytesPerFeature, terms);
    }

    static boolean isFlat(Run run, double grammarBytes, Terms terms) {
      long text = run.item().textBytes();
      return text <= Forecast.mostFlatText(terms.maxFlatText(), grammarBytes / text)
          && grammarBytes > terms.forecast().margin() * run.flatBytes();
    }
  }
}
