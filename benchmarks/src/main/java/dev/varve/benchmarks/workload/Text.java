package dev.varve.benchmarks.workload;

import dev.varve.bits.Bytes;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.zip.CRC32C;

/**
 * A corpus as the peers get it: the documents end to end, in the file {@code text}, with each
 * document's end as a big-endian long in {@code text.ends}.
 *
 * <p>The r-index cannot take bytes 0, 1 and 255, so they are stored as 2. A pattern without any of
 * these four bytes occurs in the same places as before.
 */
public final class Text {
  private static final byte SUBSTITUTE = 2;

  private final Path file;
  private final Bytes bytes;
  private final long[] ends;

  public Text(Path file) throws IOException {
    this.file = file;
    try (FileChannel channel = FileChannel.open(file)) {
      bytes = Bytes.map(channel, 0, channel.size());
    }
    ByteBuffer stored = ByteBuffer.wrap(Files.readAllBytes(endsFile(file)));
    ends = new long[stored.remaining() / Long.BYTES];
    stored.asLongBuffer().get(ends);
  }

  /** Stores exported documents of the given lengths, and returns a checksum of what it stored. */
  public static long write(InputStream export, long[] lengths, Path file) throws IOException {
    CRC32C checksum = new CRC32C();
    long written = 0;
    try (OutputStream output = Files.newOutputStream(file)) {
      byte[] buffer = new byte[1 << 20];
      for (int count = export.read(buffer); count >= 0; count = export.read(buffer)) {
        substitute(buffer, count);
        checksum.update(buffer, 0, count);
        output.write(buffer, 0, count);
        written += count;
      }
    }
    ByteBuffer ends = ByteBuffer.allocate(lengths.length * Long.BYTES);
    long end = 0;
    for (long length : lengths) {
      end += length;
      ends.putLong(end);
    }
    Agreement.check("the length of the export", end, written);
    Files.write(endsFile(file), ends.array());
    checksum.update(ends.array());
    return checksum.getValue();
  }

  public static boolean isReserved(byte value) {
    return value >= -1 && value <= SUBSTITUTE;
  }

  /** Changes the first {@code count} bytes as {@link #write} does. */
  public static void substitute(byte[] bytes, int count) {
    for (int i = 0; i < count; i++) {
      if (isReserved(bytes[i])) {
        bytes[i] = SUBSTITUTE;
      }
    }
  }

  public Path file() {
    return file;
  }

  public long length() {
    return bytes.length();
  }

  public int documentCount() {
    return ends.length;
  }

  public long start(int document) {
    return document == 0 ? 0 : ends[document - 1];
  }

  public long end(int document) {
    return ends[document];
  }

  /** The document that holds a position, which is never an empty one. */
  public int documentAt(long position) {
    int found = Arrays.binarySearch(ends, position);
    int document = found < 0 ? ~found : found;
    while (ends[document] <= position) {
      document++;
    }
    return document;
  }

  public byte[] read(long position, int count) {
    byte[] target = new byte[count];
    read(position, target, count);
    return target;
  }

  public void read(long position, byte[] target, int count) {
    bytes.copyTo(position, target, 0, count);
  }

  public byte[] document(int document) {
    return read(start(document), Math.toIntExact(end(document) - start(document)));
  }

  private static Path endsFile(Path file) {
    return file.resolveSibling(file.getFileName() + ".ends");
  }
}
