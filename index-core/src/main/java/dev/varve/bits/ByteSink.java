package dev.varve.bits;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.function.Consumer;

/**
 * Writes little-endian words and byte strings, keeping every item on an 8-byte boundary. A failed
 * write surfaces as {@link UncheckedIOException}.
 */
public final class ByteSink {
  private final OutputStream target;
  private final ByteBuffer buffer = ByteBuffer.allocate(1 << 13).order(ByteOrder.LITTLE_ENDIAN);

  public ByteSink(OutputStream target) {
    this.target = target;
  }

  /** Runs a writer and returns a source over what it wrote. */
  public static ByteSource inMemory(Consumer<ByteSink> writer) {
    return new ByteSource(Bytes.copyOf(toArray(writer)));
  }

  /** Runs a writer and returns what it wrote, for {@link #writeBytes} to add to another sink. */
  public static byte[] toArray(Consumer<ByteSink> writer) {
    ByteArrayOutputStream written = new ByteArrayOutputStream();
    ByteSink sink = new ByteSink(written);
    writer.accept(sink);
    sink.flush();
    return written.toByteArray();
  }

  public void writeLong(long value) {
    if (!buffer.hasRemaining()) {
      flush();
    }
    buffer.putLong(value);
  }

  /** Writes the bytes, then zeros up to a multiple of 8. The length is not recorded. */
  public void writeBytes(byte[] bytes) {
    flush();
    write(bytes, bytes.length);
    write(new byte[Long.BYTES], -bytes.length & 7);
  }

  public void flush() {
    write(buffer.array(), buffer.position());
    buffer.clear();
  }

  private void write(byte[] bytes, int count) {
    try {
      target.write(bytes, 0, count);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
