package dev.varve.serve;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.URLDecoder;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A request's query string. Values are bytes, since a pattern or a name need not be UTF-8. */
final class Parameters {
  private final Map<String, List<byte[]>> values = new LinkedHashMap<>();
  private final Set<String> known = new HashSet<>();

  Parameters(@Nullable String rawQuery) {
    for (String pair : rawQuery == null ? new String[0] : rawQuery.split("&", -1)) {
      if (!pair.isEmpty()) {
        String[] parts = pair.split("=", 2);
        values
            .computeIfAbsent(URLDecoder.decode(parts[0], UTF_8), unused -> new ArrayList<>())
            .add(
                URLDecoder.decode(parts.length == 1 ? "" : parts[1], ISO_8859_1)
                    .getBytes(ISO_8859_1));
      }
    }
  }

  List<byte[]> all(String name) {
    known.add(name);
    return values.getOrDefault(name, List.of());
  }

  byte @Nullable [] bytes(String name) {
    List<byte[]> given = all(name);
    if (given.size() > 1) {
      throw new IllegalArgumentException("give '" + name + "' only once");
    }
    return given.isEmpty() ? null : given.get(0);
  }

  @Nullable String text(String name) {
    byte[] value = bytes(name);
    return value == null ? null : new String(value, UTF_8);
  }

  boolean flag(String name) {
    String value = text(name);
    return switch (value == null ? "false" : value) {
      case "", "1", "true" -> true;
      case "0", "false" -> false;
      default -> throw new IllegalArgumentException("'" + name + "' must be true or false");
    };
  }

  long number(String name, long fallback, long least, long most) {
    String value = text(name);
    if (value == null) {
      return fallback;
    }
    if (!value.matches("\\d{1,18}")
        || Long.parseLong(value) < least
        || Long.parseLong(value) > most) {
      throw new IllegalArgumentException(
          "'%s' must be a whole number from %s%s"
              .formatted(name, least, most == Long.MAX_VALUE ? " up" : " to " + most));
    }
    return Long.parseLong(value);
  }

  static byte[] fromHex(String name, byte[] digits) {
    try {
      return HexFormat.of().parseHex(new String(digits, ISO_8859_1).replace(" ", ""));
    } catch (IllegalArgumentException e) {
      throw new IllegalArgumentException("'" + name + "' must be pairs of hex digits", e);
    }
  }

  /** A misspelt filter must not pass for no filter. */
  void refuseUnknown() {
    for (String name : values.keySet()) {
      if (!known.contains(name)) {
        throw new IllegalArgumentException("this route has no parameter '" + name + "'");
      }
    }
  }
}
