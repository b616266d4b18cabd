package dev.varve.build.parts;

import dev.varve.build.parquet.StoredInputFile;
import dev.varve.store.IndexStore;
import dev.varve.store.Storage;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Iterator;
import java.util.List;
import java.util.NavigableMap;
import java.util.NoSuchElementException;
import java.util.Queue;
import java.util.TreeMap;
import java.util.function.IntPredicate;
import org.apache.parquet.column.page.PageReadStore;
import org.apache.parquet.column.statistics.IntStatistics;
import org.apache.parquet.example.data.Group;
import org.apache.parquet.example.data.simple.convert.GroupRecordConverter;
import org.apache.parquet.hadoop.ParquetFileReader;
import org.apache.parquet.io.ColumnIOFactory;
import org.apache.parquet.io.RecordReader;
import org.apache.parquet.schema.MessageType;

/**
 * Reads some of a part's blocks, chosen by its first column: their kind, or in format 1 their
 * shard. Each is checked by its page's checksum, and all together by their digests before the end
 * is reported. Damage throws {@link DamagedPartException}; a failure of the storage is no damage.
 */
final class PartReader implements Iterator<PartBlock>, AutoCloseable {
  private static final List<PartBlock.Kind> KINDS =
      List.of(
          PartBlock.Kind.RULES,
          PartBlock.Kind.ROOTS,
          PartBlock.Kind.REVISIONS,
          PartBlock.Kind.TEXTS);

  private final Part part;
  private final String location;
  private final ParquetFileReader file;
  private final NavigableMap<Integer, BlockDigest> digests = new TreeMap<>();
  private final Queue<PartBlock> pending = new ArrayDeque<>();
  private int nextRowGroup;

  PartReader(IndexStore store, Part part, IntPredicate wanted) {
    this.part = part;
    location = store.locate(part.file());
    part.digests().keySet().stream()
        .filter(wanted::test)
        .forEach(code -> digests.put(code, new BlockDigest()));
    List<Storage.Entry> entries = store.list(part.file());
    if (entries.isEmpty()) {
      throw new DamagedPartException(location, "it is missing");
    }
    try {
      file = open(store, entries.get(0));
    } catch (IOException | RuntimeException e) {
      throw damaged(location, e);
    }
  }

  /** Reads a file's footer. */
  static Part describe(IndexStore store, Storage.Entry entry) {
    try (ParquetFileReader file = open(store, entry)) {
      return Part.fromFooter(
          file.getFileMetaData().getKeyValueMetaData().getOrDefault(PartFile.FOOTER_KEY, ""));
    } catch (IOException | RuntimeException e) {
      throw damaged(store.locate(entry.name()), e);
    }
  }

  private static ParquetFileReader open(IndexStore store, Storage.Entry entry) throws IOException {
    return new StoredInputFile(store, entry.name(), entry.bytes()).open();
  }

  @Override
  public boolean hasNext() {
    try {
      while (pending.isEmpty() && nextRowGroup < file.getRowGroups().size()) {
        readRowGroup(nextRowGroup++);
      }
      if (pending.isEmpty()) {
        checkDigests();
      }
    } catch (IOException | RuntimeException e) {
      throw damaged(location, e);
    }
    return !pending.isEmpty();
  }

  @Override
  public PartBlock next() {
    if (!hasNext()) {
      throw new NoSuchElementException();
    }
    return pending.remove();
  }

  private void readRowGroup(int index) throws IOException {
    IntStatistics codes =
        (IntStatistics) file.getRowGroups().get(index).getColumns().get(0).getStatistics();
    if (digests.subMap(codes.getMin(), true, codes.getMax(), true).isEmpty()) {
      return;
    }
    MessageType schema = file.getFileMetaData().getSchema();
    PageReadStore pages = file.readRowGroup(index);
    RecordReader<Group> rows =
        new ColumnIOFactory()
            .getColumnIO(schema)
            .getRecordReader(pages, new GroupRecordConverter(schema));
    for (long left = pages.getRowCount(); left > 0; left--) {
      Group row = rows.read();
      BlockDigest digest = digests.get(row.getInteger(0, 0));
      if (digest != null) {
        PartBlock block = blockOf(row);
        digest.add(block);
        pending.add(block);
      }
    }
  }

  private PartBlock blockOf(Group row) {
    byte[] data = row.getBinary("data", 0).getBytes();
    if (part.format() == 1) {
      boolean rules = row.getBoolean("holds_rules", 0);
      return new PartBlock(rules ? PartBlock.Kind.RULES : PartBlock.Kind.REVISIONS, data);
    }
    return PartBlock.decompressed(KINDS.get(row.getInteger(0, 0)), data);
  }

  private void checkDigests() throws IOException {
    for (var digest = digests.pollFirstEntry(); digest != null; digest = digests.pollFirstEntry()) {
      if (!digest.getValue().finish().equals(part.digests().get(digest.getKey()))) {
        throw new IOException("its blocks fail their checksum");
      }
    }
  }

  private static DamagedPartException damaged(String location, Exception cause) {
    StoredInputFile.rethrowIfUnreachable(cause);
    return new DamagedPartException(location, String.valueOf(cause.getMessage()));
  }

  @Override
  public void close() {
    try {
      file.close();
    } catch (IOException e) {
      throw damaged(location, e);
    }
  }
}
