package dev.varve.documents;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16;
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

  /**
   * A file's content with a character for each byte. A byte order mark is dropped, and UTF-16 that
   * has one becomes UTF-8.
   */
  public static String withoutMark(byte[] content) {
    String raw = new String(content, ISO_8859_1);
    if (raw.startsWith("\377\376") || raw.startsWith("\376\377")) {
      return new String(new String(content, UTF_16).getBytes(UTF_8), ISO_8859_1);
    }
    return raw.startsWith("\357\273\277") ? raw.substring(3) : raw;
  }
}
