package dev.varve.engine.fm;

import dev.varve.bits.IntList;
import dev.varve.cancel.Cancellation;
import dev.varve.engine.flat.PositionMatches.Positions;

/** Finds the positions of rows by stepping from each to a sampled one, many rows at a time. */
final class Locator implements Positions {
  private final PositionSamples samples;
  private final Transform.Lanes lanes;
  private final int[] steps = new int[Transform.LANES];
  private final int[] nearSamples = new int[Transform.LANES];
  private final long[] lowBytes = new long[Transform.LANES];
  private final IntList found = new IntList();
  private final int endRow;
  private int nextRow;
  private int walking;

  Locator(Transform transform, PositionSamples samples, Rows rows) {
    this.samples = samples;
    lanes = transform.new Lanes();
    nextRow = rows.from();
    endRow = rows.to();
  }

  @Override
  public int next() {
    while (found.isEmpty()) {
      Cancellation.check();
      lanes.step(walking);
      for (; walking < Transform.LANES && nextRow < endRow; walking++) {
        lanes.rows[walking] = nextRow++;
        steps[walking] = 0;
      }
      if (walking == 0) {
        return -1;
      }
      endSampledWalks();
    }
    return found.removeLast();
  }

  private void endSampledWalks() {
    int[] rows = lanes.rows;
    for (int lane = 0; lane < walking; lane++) {
      nearSamples[lane] = samples.firstNear(rows[lane]);
    }
    for (int lane = 0; lane < walking; lane++) {
      lowBytes[lane] = samples.lowBytes(nearSamples[lane]);
    }
    int left = 0;
    for (int lane = 0; lane < walking; lane++) {
      int position = samples.position(rows[lane], nearSamples[lane], lowBytes[lane]);
      if (position >= 0) {
        found.add(position + steps[lane]);
      } else {
        rows[left] = rows[lane];
        steps[left++] = steps[lane] + 1;
      }
    }
    walking = left;
  }
}
