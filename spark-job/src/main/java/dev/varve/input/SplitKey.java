package dev.varve.input;

import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;

/** Makes the keys of splits. They are digests, so they are short and give away no secret. */
public final class SplitKey {
  /** Goes up when a reader comes to yield other documents for the same input. */
  private static final int READER_VERSION = 1;

  private SplitKey() {}

  /** Returns 32 hex digits that stand for the parts, each taken as its string. */
  public static String of(Object... parts) {
    StringBuilder text = new StringBuilder(256).append(READER_VERSION);
    for (Object part : parts) {
      String spelled = String.valueOf(part);
      text.append(' ').append(spelled.length()).append(':').append(spelled);
    }
    try {
      byte[] bytes = text.toString().getBytes(StandardCharsets.UTF_8);
      return HexFormat.of().formatHex(MessageDigest.getInstance("SHA-256").digest(bytes), 0, 16);
    } catch (NoSuchAlgorithmException e) {
      throw new AssertionError("every JVM has SHA-256", e);
    }
  }
}
