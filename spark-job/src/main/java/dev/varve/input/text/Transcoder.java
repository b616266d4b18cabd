package dev.varve.input.text;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.StandardCharsets;

/**
 * Turns another encoding into UTF-8. Unlike a reader, it gives all the text before an invalid byte
 * and only then fails, so the fault has an exact place.
 */
final class Transcoder extends InputStream {
  private static final int BUFFER_BYTES = 1 << 15;

  private final InputStream source;
  private final CharsetDecoder decoder;
  private final ByteBuffer encoded = ByteBuffer.allocate(BUFFER_BYTES).limit(0);
  private final CharBuffer characters = CharBuffer.allocate(2 * BUFFER_BYTES);
  private ByteBuffer decoded = ByteBuffer.allocate(0);
  private boolean ended;
  private boolean invalid;

  Transcoder(InputStream source, Charset charset) {
    this.source = source;
    this.decoder = charset.newDecoder();
  }

  @Override
  public int read() throws IOException {
    return advance() ? decoded.get() & 0xff : -1;
  }

  @Override
  public int read(byte[] target, int offset, int most) throws IOException {
    if (!advance()) {
      return -1;
    }
    int count = Math.min(most, decoded.remaining());
    decoded.get(target, offset, count);
    return count;
  }

  private boolean advance() throws IOException {
    while (!decoded.hasRemaining()) {
      if (invalid) {
        throw new CharacterCodingException();
      }
      if (ended) {
        return false;
      }
      int kept = encoded.compact().position();
      int count = source.read(encoded.array(), kept, encoded.remaining());
      ended = count < 0;
      encoded.position(kept + Math.max(count, 0)).flip();
      invalid = decoder.decode(encoded, characters.clear(), ended).isError();
      decoded = StandardCharsets.UTF_8.encode(characters.flip());
    }
    return true;
  }

  @Override
  public void close() throws IOException {
    source.close();
  }
}
