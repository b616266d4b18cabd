package dev.varve.engine.attractor;

import dev.varve.bits.ByteSink;
import dev.varve.bits.ByteSource;
import dev.varve.bits.PackedArray;
import dev.varve.engine.attractor.ZFastTrie.Range;

/**
 * The leaves in the order of their strings on one {@link Side}. Stored as a {@link PackedArray} of
 * their {@link Block}s and a {@link ZFastTrie}.
 */
final class Axis {
  /** Most comparisons end within so many bytes, so those are extracted first. */
  private static final int FIRST_CHUNK = 8;

  private final Side side;
  private final Layer text;
  private final int textLength;
  private final PackedArray leaves;
  private final ZFastTrie trie;

  Axis(ByteSource source, Side side, Layer text, int textLength) {
    this.side = side;
    this.text = text;
    this.textLength = textLength;
    leaves = new PackedArray(source);
    trie = new ZFastTrie(source);
  }

  static void write(ByteSink sink, SideStrings strings) {
    PackedArray.write(sink, strings.size(), strings::leaf);
    ZFastTrie.write(sink, strings);
  }

  long leaf(int rank) {
    return leaves.get(rank);
  }

  /** The ranks of the strings that start with a pattern's side of a cut. */
  Range find(Probe probe, int cut) {
    Range root = new Range(0, ZFastTrie.sampleCount(leaves.size()));
    return findNear(
        trie.deepestNode(probe.length(cut), length -> probe.fingerprint(cut, length), root),
        probe,
        cut);
  }

  /** Exact for any range of samples, and quick for the one that the trie should give. */
  Range findNear(Range samples, Probe probe, int cut) {
    Search search = new Search(probe, cut);
    int first = samples.from() * ZFastTrie.SPACING;
    int last = (samples.to() - 1) * ZFastTrie.SPACING;
    search.narrow(first);
    search.narrow(last);
    search.narrow(first - ZFastTrie.SPACING);
    search.narrow(last + ZFastTrie.SPACING);
    return search.finish();
  }

  /** Two binary searches that share what they learn: for the range's start and for its end. */
  private final class Search {
    private final Probe probe;
    private final int cut;
    private final byte[] chunk = new byte[Side.MAX_LENGTH];
    private int startLow;
    private int startHigh = leaves.size();
    private int endLow;
    private int endHigh = leaves.size();

    Search(Probe probe, int cut) {
      this.probe = probe;
      this.cut = cut;
    }

    void narrow(int rank) {
      if ((rank < startLow || rank >= startHigh) && (rank < endLow || rank >= endHigh)) {
        return;
      }
      int order = compare(leaves.get(rank));
      if (order < 0) {
        startLow = rank + 1;
      } else {
        startHigh = Math.min(startHigh, rank);
      }
      if (order <= 0) {
        endLow = Math.max(endLow, rank + 1);
      } else {
        endHigh = rank;
      }
    }

    Range finish() {
      while (startLow < startHigh) {
        narrow((startLow + startHigh) >>> 1);
      }
      while (endLow < endHigh) {
        narrow((endLow + endHigh) >>> 1);
      }
      return new Range(startLow, endLow);
    }

    /** Orders a leaf's string against the probe; 0 if it starts with the probe. */
    private int compare(long leaf) {
      int boundary = Block.end(leaf);
      int most = Math.min(probe.length(cut), side.length(leaf, textLength));
      for (int done = 0; done < most; ) {
        int count = Math.min(most - done, FIRST_CHUNK + 2 * done);
        int from =
            Math.min(side.position(boundary, done), side.position(boundary, done + count - 1));
        text.copy(from, chunk, 0, count);
        for (int end = done + count; done < end; done++) {
          byte value = chunk[side.position(boundary, done) - from];
          if (value != probe.byteAt(cut, done)) {
            return Byte.compareUnsigned(value, probe.byteAt(cut, done));
          }
        }
      }
      return most < probe.length(cut) ? -1 : 0;
    }
  }
}
