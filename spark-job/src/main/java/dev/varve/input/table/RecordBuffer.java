package dev.varve.input.table;

import dev.varve.input.Limits;
import dev.varve.input.text.BadRecord;
import dev.varve.input.text.ByteScanner;
import dev.varve.input.text.Encodings;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;

/** One row of a text table, held in memory up to the limit. */
final class RecordBuffer {
  static final String TOO_LONG =
      "the row is longer than the limit of " + (Limits.RECORD_BYTES >> 20) + " MiB";

  private byte[] bytes = new byte[1 << 10];
  private int length;
  private boolean overflowed;

  void clear() {
    length = 0;
    overflowed = false;
  }

  /** Moves bytes from the scanner's buffer into this one. Those past the limit are only passed. */
  void take(ByteScanner scanner, int count) {
    overflowed |= length + count > Limits.RECORD_BYTES;
    if (!overflowed) {
      if (length + count > bytes.length) {
        bytes = Arrays.copyOf(bytes, Math.min(Limits.RECORD_BYTES, 2 * (length + count)));
      }
      System.arraycopy(scanner.buffer(), scanner.position(), bytes, length, count);
      length += count;
    }
    scanner.advance(count);
  }

  boolean overflowed() {
    return overflowed;
  }

  /** The row, with a replacement character for what is not UTF-8. */
  String lenientText() {
    return new String(bytes, 0, length, StandardCharsets.UTF_8);
  }

  /**
   * The row.
   *
   * @throws BadRecord if it is too long or not UTF-8
   */
  String text() {
    if (overflowed) {
      throw new BadRecord(TOO_LONG);
    }
    String text = lenientText();
    try {
      return text.indexOf('\ufffd') < 0
          ? text
          : StandardCharsets.UTF_8
              .newDecoder()
              .decode(ByteBuffer.wrap(bytes, 0, length))
              .toString();
    } catch (CharacterCodingException e) {
      throw new BadRecord(Encodings.NOT_UTF_8);
    }
  }
}
