package dev.varve.build.place;

import dev.varve.build.forecast.FlatRate;
import dev.varve.build.forecast.Forecast;
import dev.varve.build.parts.Size;
import java.io.Serializable;

/**
 * On what terms text goes to flat shards.
 *
 * @param maxFlatText the most that one of them takes
 * @param maySplit false if the layer must be one shard
 * @param otherBytes the size of the index's other layers
 */
public record Terms(Forecast forecast, long maxFlatText, boolean maySplit, long otherBytes)
    implements Serializable {
  /** Every query visits each shard, so another must save this share of the index. */
  private static final double LEAST_SHARE = 0.1;

  private static final long LEAST_SAVING = 256 << 10;

  /** Whether a layer should be split, given its size without that and with it. */
  boolean splitPays(double unsplitBytes, double splitBytes) {
    return maySplit
        && unsplitBytes - splitBytes
            >= Math.max(LEAST_SAVING, LEAST_SHARE * (unsplitBytes + otherBytes));
  }

  /**
   * Whether sketches may change anything for a layer that would be one shard: by a split, or by
   * sparing it the merge of a large grammar. If not, the shard's task chooses its engine.
   */
  public boolean isWorthSketching(Size layer) {
    double grammarBytes = Forecast.grammarBytes(layer.grammarSize());
    double atMost = Math.min(grammarBytes, forecast.margin() * FlatRate.MOST * layer.textBytes());
    return maySplit
        ? splitPays(atMost, 0)
        : atMost >= LEAST_SAVING
            && layer.textBytes() <= maxFlatText
            && forecast.prefersFlat(grammarBytes, FlatRate.LEAST * layer.textBytes());
  }
}
