package dev.varve.engine.fm;

import dev.varve.bits.ByteSink;
import dev.varve.bits.ByteSource;
import dev.varve.bits.PackedArray;

/**
 * Reads a range of the text by stepping back from sampled positions, one walk for each stretch
 * between two samples. Thread-safe.
 *
 * <p>Stored as the text's last position, the distance between samples, and a {@link PackedArray} of
 * the rows of its multiples. The last position needs none, since its row is 0.
 */
final class Extractor {
  /** Hears of each position of a range once, in no order. */
  interface Visitor {
    void visit(int position, int row, int symbol);
  }

  private final Transform transform;
  private final int lastPosition;
  private final int distance;
  private final PackedArray rows;

  Extractor(ByteSource source, Transform transform) {
    this.transform = transform;
    lastPosition = source.readInt();
    distance = source.readInt();
    rows = new PackedArray(source);
  }

  static void write(ByteSink sink, int[] suffixes, int distance) {
    int[] rows = new int[(suffixes.length + distance - 1) / distance];
    for (int row = 0; row < suffixes.length; row++) {
      if (suffixes[row] % distance == 0) {
        rows[suffixes[row] / distance] = row;
      }
    }
    sink.writeLong(suffixes.length - 1L);
    sink.writeLong(distance);
    PackedArray.write(sink, rows);
  }

  /** The end of the longest range from a position that takes a single round of walks. */
  int roundEnd(int position) {
    return (int) Math.min(lastPosition, (long) (position / distance + Transform.LANES) * distance);
  }

  /** Visits a range that ends before the text's last position. */
  void read(int from, int to, Visitor visitor) {
    Transform.Lanes lanes = transform.new Lanes();
    for (int start = from; start < to; start = roundEnd(start)) {
      readRound(start, Math.min(to, roundEnd(start)), lanes, visitor);
    }
  }

  private void readRound(int from, int to, Transform.Lanes lanes, Visitor visitor) {
    int first = from / distance;
    int count = (to - 1) / distance - first + 1;
    for (int lane = 0; lane < count; lane++) {
      lanes.rows[lane] = first + lane + 1 < rows.size() ? rows.getInt(first + lane + 1) : 0;
    }
    int lastOffset = count == 1 ? from % distance : 0;
    for (int offset = distance - 1; offset >= lastOffset; offset--) {
      int position = first * distance + offset;
      // The text's last stretch is short, so its walk joins late.
      int walking = position + (count - 1) * distance < lastPosition ? count : count - 1;
      lanes.step(walking);
      for (int lane = 0; lane < walking; lane++, position += distance) {
        if (position >= from && position < to) {
          visitor.visit(position, lanes.rows[lane], lanes.symbols[lane]);
        }
      }
    }
  }
}
