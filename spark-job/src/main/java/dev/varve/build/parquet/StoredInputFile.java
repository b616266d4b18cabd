package dev.varve.build.parquet;

import dev.varve.store.Storage;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import org.apache.parquet.io.DelegatingSeekableInputStream;
import org.apache.parquet.io.InputFile;
import org.apache.parquet.io.SeekableInputStream;
import org.jspecify.annotations.Nullable;

/** Shows Parquet a file of an index. */
public record StoredInputFile(Storage storage, String name, long length) implements InputFile {
  @Override
  public long getLength() {
    return length;
  }

  @Override
  public SeekableInputStream newStream() {
    Cursor cursor = new Cursor();
    return new DelegatingSeekableInputStream(cursor) {
      @Override
      public long getPos() {
        return cursor.position;
      }

      @Override
      public void seek(long position) throws IOException {
        if (position != cursor.position) {
          cursor.close();
          cursor.position = position;
        }
      }
    };
  }

  /** Opens the file wherever the next read falls. */
  private final class Cursor extends InputStream {
    private long position;
    private @Nullable InputStream open;

    @Override
    public int read() throws IOException {
      int value = open().read();
      position += value < 0 ? 0 : 1;
      return value;
    }

    @Override
    public int read(byte[] bytes, int offset, int count) throws IOException {
      int read = open().read(bytes, offset, count);
      position += Math.max(0, read);
      return read;
    }

    private InputStream open() throws IOException {
      if (open == null) {
        open = new BufferedInputStream(storage.read(name, position));
      }
      return open;
    }

    @Override
    public void close() throws IOException {
      if (open != null) {
        open.close();
        open = null;
      }
    }
  }
}
