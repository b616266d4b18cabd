package dev.varve.store;

import java.net.URI;
import java.nio.file.Path;
import java.util.Locale;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads the paths and URIs by which users name an index or an input. */
public final class Locations {
  private Locations() {}

  /** The scheme in lower case, or null for a plain path. One letter is a Windows drive. */
  static @Nullable String scheme(String location) {
    int end = location.indexOf(":/");
    if (end < 2 || !Character.isLetter(location.charAt(0))) {
      return null;
    }
    for (int i = 1; i < end; i++) {
      char next = location.charAt(i);
      if (!Character.isLetterOrDigit(next) && "+-.".indexOf(next) < 0) {
        return null;
      }
    }
    return location.substring(0, end).toLowerCase(Locale.ROOT);
  }

  /** The path that a plain path or a {@code file:} URI names, or null for any other scheme. */
  public static @Nullable Path localPath(String location) {
    String scheme = scheme(location);
    if (scheme == null) {
      return Path.of(location);
    }
    if (!scheme.equals("file")) {
      return null;
    }
    String uri = location.replaceFirst("^.{4}:(//(localhost)?(?=/))?", "file:");
    try {
      return Path.of(URI.create(uri));
    } catch (IllegalArgumentException notEscaped) {
      // Hadoop prints, and people type, file: locations with bare blanks and percent signs.
      return Path.of(uri.substring("file:".length()));
    }
  }

  /** Spells {@code s3:} as {@code s3a:}, which is what Hadoop calls it. */
  public static String forHadoop(String location) {
    return "s3".equals(scheme(location)) ? "s3a" + location.substring(2) : location;
  }

  /** Removes the user and password from every URI in a text. */
  public static String withoutSecrets(String text) {
    // A secret key may hold slashes, so after "user:" everything up to the last @ goes.
    return text.contains("://") && text.contains("@")
        ? Pattern.compile("://(?:[^/@:\\s]*:(?!\\d+/)\\S*|[^/\\s]*)@")
            .matcher(text)
            .replaceAll("://")
        : text;
  }
}
