package dev.varve.cli;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.CharsetDecoder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;

/**
 * Keeps the bytes of arguments. The JVM decodes them by the locale and replaces what it cannot
 * read, such as all UTF-8 under {@code LANG=C}. Those are read again from the kernel, and a byte
 * that is not UTF-8 is carried as a lone low surrogate, which no text holds.
 */
final class Arguments {
  private static final int REPLACEMENT = 0xFFFD;
  private static final int RAW_BYTE = 0xDC00;

  private Arguments() {}

  static String[] recover(String[] decoded) {
    if (String.join("", decoded).indexOf(REPLACEMENT) < 0) {
      return decoded;
    }
    try {
      return recover(decoded.length, Files.readAllBytes(Path.of("/proc/self/cmdline")));
    } catch (IOException e) {
      throw new IllegalArgumentException(
          "an argument cannot be read in this locale; use a UTF-8 locale, --hex or --patterns", e);
    }
  }

  /** The last arguments of a command line in which each ends with a zero byte. */
  static String[] recover(int count, byte[] commandLine) {
    List<String> all = Arrays.asList(new String(commandLine, ISO_8859_1).split("\0", -1));
    if (all.size() <= count) {
      throw new IllegalArgumentException(
          "arguments from a file cannot be read in this locale; use a UTF-8 locale or --hex");
    }
    return all.subList(all.size() - 1 - count, all.size() - 1).stream()
        .map(argument -> decode(argument.getBytes(ISO_8859_1)))
        .toArray(String[]::new);
  }

  private static String decode(byte[] bytes) {
    CharsetDecoder decoder = UTF_8.newDecoder();
    ByteBuffer source = ByteBuffer.wrap(bytes);
    CharBuffer text = CharBuffer.allocate(bytes.length);
    while (decoder.decode(source, text, true).isError()) {
      text.put((char) (RAW_BYTE | Byte.toUnsignedInt(source.get())));
    }
    return text.flip().toString();
  }

  /** The bytes that were typed, or with {@code hex} those that the digits stand for. */
  static byte[] bytes(String argument, boolean hex) {
    if (hex) {
      return parseHex(argument);
    }
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    for (int at = 0; at < argument.length(); at = argument.offsetByCodePoints(at, 1)) {
      int next = argument.codePointAt(at);
      if ((next & ~0xFF) == RAW_BYTE) {
        bytes.write(next);
      } else {
        bytes.writeBytes(Character.toString(next).getBytes(UTF_8));
      }
    }
    return bytes.toByteArray();
  }

  private static byte[] parseHex(String argument) {
    try {
      return HexFormat.of().parseHex(argument.replace(" ", "").strip());
    } catch (IllegalArgumentException e) {
      throw new IllegalArgumentException(
          "--hex needs pairs of hex digits, such as 00ff, not '" + argument + "'", e);
    }
  }
}
