package dev.varve.input.text;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.Channels;
import java.nio.channels.SeekableByteChannel;
import java.util.Arrays;
import java.util.HexFormat;

/**
 * Walks the blocks of a bgzip file. Each is a gzip member that tells its packed length in its
 * header and its text's length in its last four bytes, so it can be passed without unpacking.
 */
final class BgzipBlocks {
  private static final byte[] END_MARKER =
      HexFormat.of().parseHex("1f8b08040000000000ff0600424302001b0003000000000000000000");
  private static final int HEADER_BYTES = 18;
  private static final int SUBFIELD_START = 10;
  private static final int SUBFIELD_END = 16;

  private final SeekableByteChannel channel;
  private long packedOffset;
  private long textOffset;

  BgzipBlocks(SeekableByteChannel channel) {
    this.channel = channel;
  }

  /** Where the current block starts in the file. */
  long packedOffset() {
    return packedOffset;
  }

  /** Where the current block starts in the text. */
  long textOffset() {
    return textOffset;
  }

  /** Moves to the block that holds an offset, but never past the last one or a doubtful one. */
  void advanceTo(long target) throws IOException {
    while (true) {
      byte[] header = read(packedOffset, HEADER_BYTES);
      if (header.length < HEADER_BYTES || !hasBlockLength(header)) {
        return;
      }
      long end =
          packedOffset + Short.toUnsignedInt(littleEndian(header).getShort(SUBFIELD_END)) + 1;
      if (end <= packedOffset + HEADER_BYTES || end >= channel.size()) {
        return;
      }
      long length =
          Integer.toUnsignedLong(littleEndian(read(end - Integer.BYTES, Integer.BYTES)).getInt());
      if (textOffset + length > target) {
        return;
      }
      packedOffset = end;
      textOffset += length;
    }
  }

  /** A writer that is stopped leaves whole blocks, so only the empty last one shows the end. */
  boolean endsWithMarker() throws IOException {
    long start = Math.max(0, channel.size() - END_MARKER.length);
    return Arrays.equals(read(start, END_MARKER.length), END_MARKER);
  }

  private static boolean hasBlockLength(byte[] header) {
    return Arrays.equals(
        header, SUBFIELD_START, SUBFIELD_END, END_MARKER, SUBFIELD_START, SUBFIELD_END);
  }

  private byte[] read(long position, int count) throws IOException {
    return Channels.newInputStream(channel.position(position)).readNBytes(count);
  }

  private static ByteBuffer littleEndian(byte[] bytes) {
    return ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
  }
}
