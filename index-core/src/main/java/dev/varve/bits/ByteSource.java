package dev.varve.bits;

/** Walks over structures that were written one after another to a {@link ByteSink}. */
public final class ByteSource {
  private final Bytes bytes;
  private long position;

  public ByteSource(Bytes bytes) {
    this.bytes = bytes;
  }

  public Bytes bytes() {
    return bytes;
  }

  public long readLong() {
    return bytes.getLong(skip(Long.BYTES));
  }

  public int readInt() {
    return Math.toIntExact(readLong());
  }

  /** Steps over what {@link ByteSink#writeBytes} wrote and returns its offset in {@link #bytes}. */
  public long skip(long count) {
    long start = position;
    position += (count + 7) & -8L;
    return start;
  }

  /** Steps over what {@link BitBuffer#writeTo} wrote and returns its offset in bits. */
  public long skipBits() {
    return skip(readLong() * Long.BYTES) * Byte.SIZE;
  }
}
