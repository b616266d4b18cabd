package dev.varve.input.text;

import com.github.luben.zstd.ZstdInputStreamNoFinalizer;
import dev.varve.input.Limits;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.nio.channels.Channels;
import java.nio.channels.SeekableByteChannel;
import java.util.HexFormat;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.StreamSupport;
import org.apache.commons.compress.archivers.sevenz.SevenZArchiveEntry;
import org.apache.commons.compress.archivers.sevenz.SevenZFile;
import org.apache.commons.compress.compressors.bzip2.BZip2CompressorInputStream;
import org.apache.commons.compress.compressors.gzip.GzipCompressorInputStream;
import org.apache.commons.io.input.BoundedInputStream;
import org.apache.commons.io.input.CloseShieldInputStream;
import org.tukaani.xz.XZInputStream;

/** How a file is packed, as its first bytes tell. Concatenated members are read to the last. */
@SuppressWarnings("ImmutableEnumChecker") // Patterns are immutable.
public enum Compression {
  NONE("", "", 64),
  BGZIP("bgzip", "1f8b0804.{12}060042430200.*", 32),
  GZIP("gzip", "1f8b08.*", 16),
  BZIP2("bzip2", "425a683[1-9](314159265359|177245385090).*", 2),
  XZ("xz", "fd377a585a00.*", 8),
  ZSTD("zstd", "(28b52ffd|5.2a4d18).*", 32),
  SEVEN_Z("7z", "377abcaf271c.*", 8);

  static final int MAGIC_BYTES = 18;

  private static final int BUFFER_BYTES = 1 << 16;
  private static final int WINDOW_KIB = (int) (Limits.WINDOW_BYTES >> 10);

  final String label;

  /** How many tasks may each go through one stream before that costs more than parsing it. */
  final int mostShares;

  private final Pattern magic;

  Compression(String label, String magic, int mostShares) {
    this.label = label;
    this.magic = Pattern.compile(magic);
    this.mostShares = mostShares;
  }

  static Compression of(byte[] start) {
    String digits = HexFormat.of().formatHex(start);
    for (Compression compression : values()) {
      if (compression.magic.matcher(digits).matches()) {
        return compression;
      }
    }
    return NONE;
  }

  /** Unpacks from where the channel stands. Closing the stream need not close the channel. */
  InputStream unpack(SeekableByteChannel channel) throws IOException {
    InputStream raw = Channels.newInputStream(channel);
    return switch (this) {
      case NONE -> raw;
      case BGZIP, GZIP ->
          GzipCompressorInputStream.builder()
              .setInputStream(buffered(CloseShieldInputStream.wrap(raw)))
              .setDecompressConcatenated(true)
              .get();
      case BZIP2 -> new BZip2CompressorInputStream(buffered(raw), true);
      case XZ -> new XZInputStream(buffered(raw), WINDOW_KIB);
      case ZSTD ->
          new ZstdInputStreamNoFinalizer(lastByteApart(raw, channel))
              .setLongMax(Long.numberOfTrailingZeros(Limits.WINDOW_BYTES));
      case SEVEN_Z -> onlyEntry(channel);
    };
  }

  private static InputStream buffered(InputStream raw) {
    return new BufferedInputStream(raw, BUFFER_BYTES);
  }

  /**
   * zstd-jni misses a cut in a frame if the frame before it ended within the same read. When the
   * last byte comes on its own, it must be that byte which ends a frame.
   */
  private static InputStream lastByteApart(InputStream raw, SeekableByteChannel channel)
      throws IOException {
    BoundedInputStream allButLast =
        BoundedInputStream.builder()
            .setInputStream(raw)
            .setMaxCount(channel.size() - 1)
            .setPropagateClose(false)
            .get();
    return new SequenceInputStream(allButLast, raw);
  }

  private static InputStream onlyEntry(SeekableByteChannel channel) throws IOException {
    SevenZFile archive =
        SevenZFile.builder().setSeekableByteChannel(channel).setMaxMemoryLimitKiB(WINDOW_KIB).get();
    List<SevenZArchiveEntry> files =
        StreamSupport.stream(archive.getEntries().spliterator(), false)
            .filter(entry -> !entry.isDirectory())
            .toList();
    if (files.size() != 1) {
      throw new IOException("it holds " + files.size() + " files, not one; unpack it first");
    }
    return archive.getInputStream(files.get(0));
  }
}
