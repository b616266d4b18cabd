package dev.varve.input.text;

import dev.varve.input.InputException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Finds a file's encoding from what it marks. Code pages cannot be told apart, so none is tried.
 */
public final class Encodings {
  /** What to tell a user whose file turns out not to be UTF-8. */
  public static final String NOT_UTF_8 =
      "the text is not valid UTF-8; name its encoding, as in --encoding windows-1252";

  private static final String MARK = "\uFEFF";
  private static final List<Charset> UNICODE =
      List.of(
          Charset.forName("UTF-32LE"),
          Charset.forName("UTF-32BE"),
          StandardCharsets.UTF_16LE,
          StandardCharsets.UTF_16BE,
          StandardCharsets.UTF_8);
  private static final Pattern DECLARATION =
      Pattern.compile("\\s*<\\?xml[^>]*encoding\\s*=\\s*[\"']((?!(?i)utf)[A-Za-z][\\w.-]*)");

  private Encodings() {}

  /** A byte-order mark wins, then the pattern of UTF-16, the user's choice and XML's own word. */
  static Charset detect(byte[] head, @Nullable String chosen) {
    for (Charset charset : UNICODE) {
      if (markLength(head, charset) > 0) {
        return charset;
      }
    }
    int[] zeros = new int[2];
    int sample = Math.min(head.length, 256);
    for (int at = 0; at < sample; at++) {
      zeros[at % 2] += head[at] == 0 ? 1 : 0;
    }
    if (Math.max(zeros[0], zeros[1]) > sample / 8 + 8 * Math.min(zeros[0], zeros[1])) {
      return zeros[0] > zeros[1] ? StandardCharsets.UTF_16BE : StandardCharsets.UTF_16LE;
    }
    if (chosen != null) {
      return named(chosen);
    }
    Matcher declared = DECLARATION.matcher(new String(head, 0, sample, StandardCharsets.US_ASCII));
    return declared.lookingAt() && Charset.isSupported(declared.group(1))
        ? Charset.forName(declared.group(1))
        : StandardCharsets.UTF_8;
  }

  /** Looks up the value of {@code --encoding}. */
  public static Charset named(String name) {
    try {
      return Charset.forName(name);
    } catch (IllegalArgumentException e) {
      throw new InputException(
          "--encoding " + name, null, "no such encoding; examples are windows-1252 and Shift_JIS");
    }
  }

  /** The length of the byte-order mark that the bytes start with, or 0. */
  static int markLength(byte[] head, Charset charset) {
    if (!UNICODE.contains(charset)) {
      return 0;
    }
    byte[] mark = MARK.getBytes(charset);
    int length = mark.length;
    return Arrays.equals(mark, 0, length, head, 0, Math.min(length, head.length)) ? length : 0;
  }
}
