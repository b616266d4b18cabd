package dev.varve.input;

import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;

/** Makes the keys of splits. They are digests, so they are short and give away no secret. */
public final class SplitKey {
  /** Goes up when a reader comes to yield other documents for the same input. */
  private static final byte READER_VERSION = 1;

  private SplitKey() {}

  /** Returns 32 hex digits that stand for the parts, each taken as its string. */
  public static String of(Object... parts) {
    try {
      MessageDigest digest = MessageDigest.getInstance("SHA-256");
      digest.update(READER_VERSION);
      for (Object part : parts) {
        String text = String.valueOf(part);
        digest.update((text.length() + ":" + text).getBytes(StandardCharsets.UTF_8));
      }
      return HexFormat.of().formatHex(digest.digest(), 0, 16);
    } catch (NoSuchAlgorithmException e) {
      throw new AssertionError("every JVM has SHA-256", e);
    }
  }
}
