package dev.varve.render;

import dev.varve.documents.Utf8;
import java.util.HexFormat;

/** Makes indexed text and names safe to show: nothing in them can steer a terminal. */
public final class SafeText {
  private SafeText() {}

  /** Escapes what is not UTF-8, and then as {@link #of(String)} does. */
  public static String of(byte[] bytes) {
    return of(Utf8.decodeEscaping(bytes));
  }

  /** Escapes control characters other than the tab, and those that reorder or break lines. */
  public static String of(String text) {
    StringBuilder safe = new StringBuilder(text.length());
    for (int i = 0; i < text.length(); i++) {
      char next = text.charAt(i);
      if (!isUnsafe(next)) {
        safe.append(next);
      } else if (next < 0x80) {
        safe.append(Utf8.escape((byte) next));
      } else {
        safe.append('\\').append('u').append(HexFormat.of().toHexDigits(next));
      }
    }
    return safe.toString();
  }

  private static boolean isUnsafe(char next) {
    return (Character.isISOControl(next) && next != '\t')
        || (next >= 0x2028 && next <= 0x202E)
        || (next >= 0x2066 && next <= 0x2069);
  }
}
