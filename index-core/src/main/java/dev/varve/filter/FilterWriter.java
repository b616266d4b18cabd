package dev.varve.filter;

import dev.varve.bits.ByteSink;
import dev.varve.grammar.Corpus;
import dev.varve.store.Area;
import dev.varve.store.FileFormat;
import dev.varve.store.IndexStore;
import dev.varve.store.StoredFile;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Writes a layer's filter in two steps: each shard's column is made on its own, as a slice for each
 * segment, and each segment interleaves the slices of all shards. The bytes depend on the documents
 * and the shape alone.
 */
public final class FilterWriter {
  public static final FileFormat FORMAT = new FileFormat(Area.FILTERS, 2);

  private FilterWriter() {}

  /** A shard's column, as a slice for each segment. Needs little heap beyond them. */
  public static List<byte[]> slices(Corpus shard, FilterShape shape) {
    return slices(shard, shape, Long.MAX_VALUE);
  }

  /** The same, but a column of more than so many bytes is left open: it lets every pattern pass. */
  public static List<byte[]> slices(Corpus shard, FilterShape shape, long maxBytes) {
    ShardKeys keys =
        new ShardKeys(shard, (long) ((double) maxBytes * Byte.SIZE / shape.bitsPerKey()));
    Column column = Column.of(keys, shape);
    Slice[] slices = new Slice[shape.segments()];
    Arrays.setAll(slices, segment -> new Slice(column, shape.blocksIn(segment)));
    int[] firstBlocks = IntStream.range(0, slices.length).map(shape::firstBlock).toArray();
    int probes = shape.probes();
    if (!keys.areTooMany()) {
      keys.forEach(
          key -> {
            int block = shape.blockOf(key);
            int segment = shape.segmentOf(block);
            for (int probe = 0; probe < probes; probe++) {
              int bit = Window.below(column.width(), Column.probeHash(key, probe));
              slices[segment].set(block - firstBlocks[segment], bit);
            }
          });
    }
    return Arrays.stream(slices).map(Slice::bytes).toList();
  }

  /** Whether a slice is of an open column. */
  public static boolean isOpen(byte[] slice) {
    return Slice.columnOf(slice).equals(Column.OPEN);
  }

  /** Writes a segment from each shard's slice for it. */
  public static StoredFile write(
      IndexStore store, FilterShape shape, int segment, List<byte[]> slicesInShardOrder) {
    int blocks = shape.blocksIn(segment);
    List<Slice> slices = slicesInShardOrder.stream().map(each -> new Slice(each, blocks)).toList();
    Columns columns = new Columns(shape, slices.stream().map(Slice::column).toList());
    return store.write(
        FORMAT,
        file -> {
          file.rangedSection(Segment.BLOCKS, sink -> interleave(slices, columns, blocks, sink));
          file.section(Segment.COLUMNS, columns::writeTo);
          file.section(Segment.NUMBER, sink -> sink.writeLong(segment));
        });
  }

  private static void interleave(List<Slice> slices, Columns columns, int blocks, ByteSink sink) {
    byte[] row = new byte[columns.blockBytes()];
    for (int block = 0; block < blocks; block++) {
      Arrays.fill(row, (byte) 0);
      for (int shard = 0; shard < slices.size(); shard++) {
        slices.get(shard).copyTo(block, row, columns.start(shard));
      }
      sink.writeBytes(row);
    }
  }

  /** The slices that a segment was written from. */
  public static List<byte[]> readSlices(IndexStore store, StoredFile segment) {
    Segment file = new Segment(store, segment, store.open(segment, FORMAT));
    Columns columns = file.readColumns();
    int blocks = columns.shape().blocksIn(file.number());
    Slice[] slices = new Slice[columns.count()];
    Arrays.setAll(slices, shard -> new Slice(columns.get(shard), blocks));
    for (int block = 0; block < blocks; block++) {
      byte[] row = file.read((long) block * columns.blockBytes(), columns.blockBytes());
      for (int shard = 0; shard < slices.length; shard++) {
        slices[shard].copyFrom(block, row, columns.start(shard));
      }
    }
    return Arrays.stream(slices).map(Slice::bytes).toList();
  }

  /** The shape that a filter, which has at least one segment, was written with. */
  public static FilterShape shapeOf(IndexStore store, List<StoredFile> segments) {
    StoredFile first = segments.get(0);
    Segment file = new Segment(store, first, store.openRanged(first, FORMAT));
    FilterShape shape = file.readColumns().shape();
    file.expect("a number of segments of", segments.size(), shape.segments());
    return shape;
  }
}
