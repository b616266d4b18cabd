package dev.varve.input.text;

import dev.varve.input.ReadOnlyChannel;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.channels.SeekableByteChannel;

/**
 * Throws storage failures unchecked. They then pass through a decoder and fail the task, which
 * Spark retries, and are never taken for bad data that {@code --skip-bad} may leave out.
 */
public record GuardedChannel(SeekableByteChannel storage) implements ReadOnlyChannel {
  /** A failure of the storage. */
  public static final class Failure extends UncheckedIOException {
    private static final long serialVersionUID = 1;

    Failure(IOException cause) {
      super(cause);
    }
  }

  private interface Call<T> {
    T run() throws IOException;
  }

  private static <T> T guard(Call<T> call) {
    try {
      return call.run();
    } catch (IOException e) {
      throw new Failure(e);
    }
  }

  @Override
  public int read(ByteBuffer target) {
    return guard(() -> storage.read(target));
  }

  @Override
  public long position() {
    return guard(storage::position);
  }

  @Override
  public SeekableByteChannel position(long position) {
    guard(() -> storage.position(position));
    return this;
  }

  @Override
  public long size() {
    return guard(storage::size);
  }

  @Override
  public boolean isOpen() {
    return storage.isOpen();
  }

  @Override
  public void close() throws IOException {
    storage.close();
  }
}
