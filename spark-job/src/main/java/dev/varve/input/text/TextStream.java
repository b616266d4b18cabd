package dev.varve.input.text;

import java.io.Closeable;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.channels.SeekableByteChannel;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import org.jspecify.annotations.Nullable;

/** A file's text: unpacked, as UTF-8, and without a byte-order mark. Offsets count in this text. */
final class TextStream implements Closeable {
  private final TextFile file;
  private final SeekableByteChannel channel;
  private final BgzipBlocks blocks;
  private @Nullable InputStream stream;
  private long offset;

  TextStream(TextFile file, SeekableByteChannel channel) {
    this.file = file;
    this.channel = new GuardedChannel(channel);
    this.blocks = new BgzipBlocks(this.channel);
  }

  /**
   * Reads at least one byte, or returns -1 at the end.
   *
   * @throws BrokenText if the data cannot be unpacked or decoded
   */
  int read(byte[] target, int start, int most) throws IOException {
    try {
      int count;
      do {
        count = stream().read(target, start, most);
      } while (count == 0);
      if (count < 0 && file.compression() == Compression.BGZIP && !blocks.endsWithMarker()) {
        throw new EOFException();
      }
      offset += Math.max(count, 0);
      return count;
    } catch (GuardedChannel.Failure storageFailure) {
      throw storageFailure.getCause();
    } catch (CharacterCodingException e) {
      throw new BrokenText(offset, "the text is cut off or is not valid " + file.charset());
    } catch (IOException | RuntimeException e) {
      // Decoders also fail with unchecked exceptions on damaged data.
      String detail = BadRecord.detail(e);
      boolean cutOff = e instanceof EOFException || detail.matches("(?is).*(truncated|end of).*");
      String data = "the " + file.compression().label + " data ";
      throw new BrokenText(offset, data + (cutOff ? "is cut off" : "cannot be read: " + detail));
    }
  }

  /** Jumps as near to an offset as the file allows, never past it, and returns the new offset. */
  long seek(long target) throws IOException {
    if (file.isSeekable()) {
      stream();
      channel.position(file.markLength() + target);
      offset = target;
    } else if (file.passesBlocks()) {
      long resume = channel.position();
      blocks.advanceTo(target);
      if (blocks.textOffset() > offset) {
        if (stream != null) {
          stream.close();
          stream = null;
        }
        resume = blocks.packedOffset();
        offset = blocks.textOffset();
      }
      channel.position(resume);
    }
    return offset;
  }

  /** How far into the file itself reading has come. */
  long packedPosition() throws IOException {
    return channel.position();
  }

  private InputStream stream() throws IOException {
    if (stream == null) {
      InputStream unpacked = file.compression().unpack(channel);
      stream = unpacked;
      unpacked.readNBytes(file.markLength());
      Charset charset = Charset.forName(file.charset());
      if (!charset.equals(StandardCharsets.UTF_8)) {
        stream = new Transcoder(unpacked, charset);
      }
    }
    return stream;
  }

  @Override
  public void close() throws IOException {
    try (channel) {
      if (stream != null) {
        stream.close();
      }
    }
  }
}
