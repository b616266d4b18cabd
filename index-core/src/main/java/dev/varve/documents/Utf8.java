package dev.varve.documents;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CoderResult;
import java.util.HexFormat;

/** Turns bytes that need not be UTF-8 into text without losing any. */
public final class Utf8 {
  private Utf8() {}

  /** Decodes bytes, writing each that is no part of a character as {@code \xNN}. */
  public static String decodeEscaping(byte[] bytes) {
    String plain = new String(bytes, UTF_8);
    if (plain.indexOf(0xFFFD) < 0) {
      return plain;
    }
    CharsetDecoder decoder = UTF_8.newDecoder();
    ByteBuffer source = ByteBuffer.wrap(bytes);
    CharBuffer target = CharBuffer.allocate(4 * bytes.length);
    while (source.hasRemaining()) {
      CoderResult result = decoder.decode(source, target, true);
      if (result.isError()) {
        target.put(escape(source.get()));
      }
    }
    return target.flip().toString();
  }

  public static String escape(byte value) {
    return "\\x" + HexFormat.of().toHexDigits(value);
  }
}
