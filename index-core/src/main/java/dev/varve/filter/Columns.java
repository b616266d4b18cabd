package dev.varve.filter;

import dev.varve.bits.ByteSink;
import dev.varve.bits.ByteSource;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;

/**
 * Where each shard's bits lie in a block. Every segment stores it: four words, for the blocks, the
 * segments, the bits for a key and the shards, then 32 bits for each {@link Column}. Immutable.
 */
final class Columns {
  private final FilterShape shape;
  private final long[] starts;
  private final BitSet longWindows = new BitSet();
  private final BitSet rareForms = new BitSet();
  private final BitSet open = new BitSet();

  Columns(FilterShape shape, List<Column> columns) {
    this.shape = shape;
    starts = new long[columns.size() + 1];
    for (int shard = 0; shard < columns.size(); shard++) {
      Column column = columns.get(shard);
      starts[shard + 1] = starts[shard] + column.width();
      longWindows.set(shard, column.longWindows());
      rareForms.set(shard, column.rareForms());
      open.set(shard, column.equals(Column.OPEN));
    }
  }

  static Columns read(ByteSource source) {
    FilterShape shape = new FilterShape(source.readInt(), source.readInt(), source.readInt());
    int shards = source.readInt();
    List<Column> columns = new ArrayList<>(shards);
    long pair = 0;
    for (int shard = 0; shard < shards; shard++) {
      pair = shard % 2 == 0 ? source.readLong() : pair >>> Integer.SIZE;
      columns.add(Column.decode((int) pair));
    }
    return new Columns(shape, columns);
  }

  void writeTo(ByteSink sink) {
    sink.writeLong(shape.blocks());
    sink.writeLong(shape.segments());
    sink.writeLong(shape.bitsPerKey());
    sink.writeLong(count());
    for (int shard = 0; shard < count(); shard += 2) {
      long second = shard + 1 < count() ? get(shard + 1).encode() : 0;
      sink.writeLong(second << Integer.SIZE | get(shard).encode());
    }
  }

  FilterShape shape() {
    return shape;
  }

  int count() {
    return starts.length - 1;
  }

  Column get(int shard) {
    return new Column(width(shard), longWindows.get(shard), rareForms.get(shard));
  }

  /** The first of a shard's bits in each block. */
  long start(int shard) {
    return starts[shard];
  }

  int width(int shard) {
    return (int) (starts[shard + 1] - starts[shard]);
  }

  int blockBytes() {
    return Math.toIntExact(Slice.paddedBytes(starts[count()]));
  }

  /** The shards that every pattern passes. Not to be changed. */
  BitSet open() {
    return open;
  }

  /** The shards that have keys of long windows. Not to be changed. */
  BitSet withLongWindows() {
    return longWindows;
  }

  /** The shards that have {@link RareForms}. Not to be changed. */
  BitSet withRareForms() {
    return rareForms;
  }
}
