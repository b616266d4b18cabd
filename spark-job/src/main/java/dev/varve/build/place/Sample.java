package dev.varve.build.place;

import dev.varve.build.place.partition.Hashes;
import dev.varve.build.place.partition.Item;
import java.io.Serializable;
import java.util.Arrays;

/**
 * The runs that the driver places itself. Each run's priority is its weight over a fraction that
 * its identity gives, as in Duffield, Lund and Thorup's priority sampling, and the highest are
 * taken. So all heavy runs are in it, and others with a chance in proportion to their weight.
 *
 * @param leastLevel 0 if it has every run
 * @param thinning one feature in so many is kept
 */
record Sample(int leastLevel, long thinning) implements Serializable {
  /** A level is a double's exponent and the three bits after it: eight levels to a doubling. */
  private static final int DROPPED_BITS = 49;

  static int level(Run run) {
    return level(run.weight() / (1 - Hashes.fraction(run.identity())));
  }

  static int level(double priority) {
    return (int) (Double.doubleToLongBits(priority) >> DROPPED_BITS);
  }

  boolean isWhole() {
    return leastLevel == 0;
  }

  boolean includes(Run run) {
    return level(run) >= leastLevel;
  }

  /** How many runs of its weight there are for each in the sample. */
  double standsFor(Run run) {
    return Math.max(1, Double.longBitsToDouble((long) leastLevel << DROPPED_BITS) / run.weight());
  }

  Item thin(Item item) {
    if (thinning == 1) {
      return item;
    }
    int[] kept =
        Arrays.stream(item.features())
            .filter(
                feature -> Features.isAnchor(feature) || Hashes.fraction(~feature) * thinning < 1)
            .toArray();
    return new Item(kept, item.ownSize(), item.textBytes());
  }
}
