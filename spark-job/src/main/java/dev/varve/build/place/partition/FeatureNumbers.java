package dev.varve.build.place.partition;

import java.io.Serializable;

/** Numbers distinct features from 0, in the order in which they are added. Nothing is boxed. */
public final class FeatureNumbers implements Serializable {
  private static final long serialVersionUID = 1;

  /** Open addressing: a feature above one more than its number, or zero. */
  private long[] table = new long[16];

  private int size;

  public int size() {
    return size;
  }

  /** Returns the feature's number, which is the next one if it is new. */
  public int add(int feature) {
    int slot = slotOf(feature);
    if (table[slot] != 0) {
      return (int) table[slot] - 1;
    }
    table[slot] = (long) feature << Integer.SIZE | ++size;
    if (size > table.length / 2) {
      grow();
    }
    return size - 1;
  }

  /** Returns the feature's number, or -1 if it was never added. */
  public int find(int feature) {
    return (int) table[slotOf(feature)] - 1;
  }

  private int slotOf(int feature) {
    int mask = table.length - 1;
    int slot = (int) Hashes.mix(feature) & mask;
    while (table[slot] != 0 && (int) (table[slot] >> Integer.SIZE) != feature) {
      slot = (slot + 1) & mask;
    }
    return slot;
  }

  private void grow() {
    long[] old = table;
    table = new long[2 * old.length];
    for (long entry : old) {
      if (entry != 0) {
        table[slotOf((int) (entry >> Integer.SIZE))] = entry;
      }
    }
  }
}
