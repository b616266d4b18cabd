package dev.varve.engine.attractor;

import dev.varve.bits.ByteSink;
import dev.varve.bits.ByteSource;
import dev.varve.bits.IntList;
import dev.varve.bits.LongList;
import dev.varve.bits.WaveletMatrix;
import dev.varve.engine.attractor.ZFastTrie.Range;
import java.util.List;

/**
 * A point for the boundary after each leaf of the tree (Navarro and Prezza, section 3.1). The
 * leaves are the unmarked blocks and the attractor's single bytes, and together make up the text.
 *
 * <p>{@code attractor.grid} holds the {@link Axis} before the boundaries, the one after them, and a
 * {@link WaveletMatrix} that maps ranks of the first to ranks of the second.
 */
final class Grid {
  static final String SECTION = "attractor.grid";

  final Axis before;
  final Axis after;
  private final WaveletMatrix points;

  Grid(ByteSource source, Layer text, int textLength) {
    before = new Axis(source, Side.BEFORE, text, textLength);
    after = new Axis(source, Side.AFTER, text, textLength);
    points = new WaveletMatrix(source);
  }

  static void write(ByteSink sink, byte[] text, List<Level> levels) {
    long[] leaves = leaves(levels);
    SideStrings before = new SideStrings(text, Side.BEFORE, leaves);
    SideStrings after = new SideStrings(text, Side.AFTER, leaves);
    int[] rankAfter = new int[leaves.length];
    for (int rank = 0; rank < leaves.length; rank++) {
      rankAfter[after.leafNumber(rank)] = rank;
    }
    int[] points = new int[leaves.length];
    for (int rank = 0; rank < leaves.length; rank++) {
      points[rank] = rankAfter[before.leafNumber(rank)];
    }
    Axis.write(sink, before);
    Axis.write(sink, after);
    WaveletMatrix.write(sink, points);
  }

  private static long[] leaves(List<Level> levels) {
    LongList leaves = new LongList();
    for (Level level : levels) {
      for (int block = 0; block < level.starts().length; block++) {
        if (level.height() == 0 || !level.isMarked(block)) {
          leaves.add(Block.of(level.starts()[block], level.height()));
        }
      }
    }
    return leaves.toArray();
  }

  /** Walks the points of one rectangle after another. */
  final class Scan {
    static final long END = -1;

    /** For each wavelet node still to visit: its level, its least value and its range. */
    private final IntList pending = new IntList();

    private Range ranksAfter = new Range(0, 0);

    void open(Range ranksBefore, Range ranksAfter) {
      this.ranksAfter = ranksAfter;
      push(0, 0, ranksBefore.from(), ranksBefore.to());
    }

    /** Returns the next point's leaf, or {@link #END}. */
    long nextLeaf() {
      while (!pending.isEmpty()) {
        int to = pending.removeLast();
        int from = pending.removeLast();
        int least = pending.removeLast();
        int level = pending.removeLast();
        if (level == points.height()) {
          return after.leaf(least);
        }
        int middle = least + (1 << (points.height() - level - 1));
        if (middle < ranksAfter.to()) {
          push(level + 1, middle, points.down(level, from, true), points.down(level, to, true));
        }
        if (middle > ranksAfter.from()) {
          push(level + 1, least, points.down(level, from, false), points.down(level, to, false));
        }
      }
      return END;
    }

    private void push(int level, int least, int from, int to) {
      if (from < to && !ranksAfter.isEmpty()) {
        pending.add(level);
        pending.add(least);
        pending.add(from);
        pending.add(to);
      }
    }
  }
}
