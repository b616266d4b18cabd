package dev.varve.build.place;

import dev.varve.build.place.partition.FeatureNumbers;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * What the runs of a sample cost a grammar, where each feature's symbols are shared out among the
 * runs that have it. Runs are known by their place in the sample.
 */
final class Sharing {
  private final FeatureNumbers numbers = new FeatureNumbers();
  private final int[][] featuresOf;
  private final double[] standsFor;
  private final double featureSize;

  /** Looks only at the features that pass a test, each of which then stands for so many symbols. */
  Sharing(List<Run> runs, Sample sample, IntPredicate wanted, double featureSize) {
    this.featureSize = featureSize;
    standsFor = runs.stream().mapToDouble(sample::standsFor).toArray();
    featuresOf = new int[runs.size()][];
    Arrays.setAll(
        featuresOf,
        run ->
            IntStream.of(runs.get(run).item().features())
                .filter(feature -> !Features.isAnchor(feature) && wanted.test(feature))
                .map(numbers::add)
                .toArray());
  }

  FeatureNumbers numbers() {
    return numbers;
  }

  /**
   * By a feature's number, how many runs like those in a set have it. It is infinite for the
   * features of the {@code paid} runs, which cost no other anything.
   */
  float[] sharers(BitSet runs, BitSet paid) {
    float[] sharers = new float[numbers.size()];
    for (int run = 0; run < featuresOf.length; run++) {
      float weight =
          paid.get(run) ? Float.POSITIVE_INFINITY : runs.get(run) ? (float) standsFor[run] : 0;
      for (int feature : featuresOf[run]) {
        sharers[feature] += weight;
      }
    }
    return sharers;
  }

  /** The symbols that fall to one of the runs that were counted. */
  double shareOf(int run, float[] sharers) {
    double features = 0;
    for (int feature : featuresOf[run]) {
      features += 1.0 / (1 + Math.max(0, sharers[feature] - (float) standsFor[run]));
    }
    return features * featureSize;
  }

  /** The size of a grammar of some runs, and of those that they stand for. */
  double grammarSize(BitSet runs) {
    float[] sharers = sharers(runs, new BitSet());
    double size = 0;
    for (int run = runs.nextSetBit(0); run >= 0; run = runs.nextSetBit(run + 1)) {
      size += standsFor[run] * shareOf(run, sharers);
    }
    return size;
  }
}
