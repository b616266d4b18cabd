package dev.varve.input;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;

/** Makes the keys that put a series' versions in order when they are compared as unsigned bytes. */
public final class OrderKey {
  private OrderKey() {}

  /** Sorts by the first number, then by the next. */
  public static byte[] of(long... numbers) {
    ByteBuffer key = ByteBuffer.allocate(Long.BYTES * numbers.length);
    for (long number : numbers) {
      key.putLong(number ^ Long.MIN_VALUE);
    }
    return key.array();
  }

  /**
   * Sorts names with their runs of digits compared as numbers, so that v2 precedes v10. Distinct
   * names get distinct keys, and more may be appended to a key to break ties.
   */
  public static byte[] natural(String name) {
    byte[] bytes = name.getBytes(StandardCharsets.UTF_8);
    ByteArrayOutputStream key = new ByteArrayOutputStream();
    int at = 0;
    while (at < bytes.length) {
      int end = at;
      while (end < bytes.length && bytes[end] >= '0' && bytes[end] <= '9') {
        end++;
      }
      if (end == at) {
        key.write(bytes[at++]);
        continue;
      }
      while (at < end && bytes[at] == '0') {
        at++;
      }
      key.write('0');
      key.write((end - at) >>> Byte.SIZE);
      key.write(end - at);
      key.write(bytes, at, end - at);
      at = end;
    }
    key.write(0);
    key.writeBytes(bytes);
    key.write(0);
    return key.toByteArray();
  }
}
