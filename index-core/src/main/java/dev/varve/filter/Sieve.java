package dev.varve.filter;

import java.util.BitSet;

/**
 * Chooses the windows that one query tests. Each can cost a request, so it takes few, far apart,
 * and stops when they no longer help. Whatever it leaves untested lets shards through.
 */
final class Sieve {
  /**
   * A text is given up after so many windows in a row that ruled nothing out, and two more for each
   * shard that is left: the more there is to be spared, the longer it pays to look.
   */
  private static final int PATIENCE = 3;

  /** Enough to cover a text of 400 bytes. */
  private static final int MAX_READS_OF_A_TEXT = 33;

  /** A query may read this often, and once more for each shard that it could be spared. */
  private static final int BASE_READS = 48;

  /** Bounds the search for kept long windows, of which a periodic text may have none. */
  private static final int MAX_PLACES = 256;

  private final LayerFilter filter;
  private int readsLeft;

  Sieve(LayerFilter filter, int shards) {
    this.filter = filter;
    this.readsLeft = BASE_READS + shards;
  }

  /** Removes shards that cannot meet a requirement. */
  void retain(Requirement requirement, BitSet left) {
    if (left.isEmpty()) {
      return;
    }
    if (requirement instanceof Requirement.Text text) {
      retainText(text.bytes(), left);
    } else if (requirement instanceof Requirement.All all) {
      all.parts().forEach(part -> retain(part, left));
    } else if (requirement instanceof Requirement.Any any) {
      retainAny(any, left);
    } else {
      left.and(filter.columns().withRareForms());
    }
  }

  private void retainAny(Requirement.Any any, BitSet left) {
    if (fewestReads(any) > readsLeft) {
      return;
    }
    BitSet failing = (BitSet) left.clone();
    for (Requirement part : any.parts()) {
      BitSet passing = (BitSet) failing.clone();
      retain(part, passing);
      failing.andNot(passing);
    }
    left.andNot(failing);
  }

  /** What it takes at least to rule a shard out; more than any query has, if nothing can. */
  private static long fewestReads(Requirement requirement) {
    long reads = 0;
    if (requirement instanceof Requirement.Text text) {
      reads = text.bytes().length < Window.SHORT ? Integer.MAX_VALUE : 1;
    } else if (requirement instanceof Requirement.All all) {
      reads = Integer.MAX_VALUE;
      for (Requirement part : all.parts()) {
        reads = Math.min(reads, fewestReads(part));
      }
    } else if (requirement instanceof Requirement.Any any) {
      for (Requirement part : any.parts()) {
        reads += fewestReads(part);
      }
    }
    return reads;
  }

  private void retainText(byte[] text, BitSet left) {
    if (text.length < Window.SHORT) {
      return;
    }
    BitSet open = (BitSet) left.clone();
    open.and(filter.columns().open());
    left.andNot(open);
    if (text.length >= Window.LONG && left.intersects(filter.columns().withLongWindows())) {
      BitSet crowded = (BitSet) left.clone();
      crowded.and(filter.columns().withLongWindows());
      left.andNot(crowded);
      testWindows(text, Window.LONG, crowded);
      left.or(crowded);
    }
    testWindows(text, Window.SHORT, left);
    left.or(open);
  }

  private void testWindows(byte[] text, int length, BitSet left) {
    Spread places = new Spread(text.length - length);
    int reads = 0;
    int stop = readsToStopAt(0, left);
    for (int tried = 0;
        reads < stop && readsLeft > 0 && tried < MAX_PLACES && places.advance();
        tried++) {
      long key = Window.keyOf(text, places.current(), length);
      if (Window.isKept(key, length)) {
        reads++;
        readsLeft--;
        if (filter.removeLacking(key, left)) {
          stop = readsToStopAt(reads, left);
        }
      }
    }
  }

  private static int readsToStopAt(int reads, BitSet left) {
    return left.isEmpty()
        ? reads
        : Math.min(MAX_READS_OF_A_TEXT, reads + PATIENCE + 2 * left.cardinality());
  }
}
