package dev.varve.store;

import java.nio.file.Path;
import java.time.Duration;
import java.util.Locale;
import java.util.Map;

/** Varve's own settings for a remote index. Each may also come from the environment. */
public final class StoreSettings {
  /** The cache's folder; {@code VARVE_CACHE_DIR} in the environment. */
  public static final String CACHE_DIRECTORY = "varve.cache.dir";

  /** The cache's bound; {@code VARVE_CACHE_BYTES}. */
  public static final String CACHE_BYTES = "varve.cache.bytes";

  /** How often a step is tried in all; {@code VARVE_RETRY_ATTEMPTS}. */
  public static final String RETRY_ATTEMPTS = "varve.retry.attempts";

  /** The pause before the second try; {@code VARVE_RETRY_MILLIS}. */
  public static final String RETRY_MILLIS = "varve.retry.millis";

  private final Map<String, String> given;

  StoreSettings(Map<String, String> given) {
    this.given = Map.copyOf(given);
  }

  Path cacheDirectory() {
    String shared = System.getenv("XDG_CACHE_HOME");
    Path caches =
        shared == null || shared.isEmpty()
            ? Path.of(System.getProperty("user.home"), ".cache")
            : Path.of(shared);
    return Path.of(text(CACHE_DIRECTORY, caches.resolve("varve").toString()));
  }

  long cacheBytes() {
    return number(CACHE_BYTES, 10L << 30);
  }

  Retries retries() {
    return new Retries(
        (int) Math.min(number(RETRY_ATTEMPTS, 4), Integer.MAX_VALUE),
        Duration.ofMillis(number(RETRY_MILLIS, 200)));
  }

  private long number(String key, long fallback) {
    String text = text(key, Long.toString(fallback)).strip();
    if (!text.matches("[0-9]{1,18}")) {
      throw new IllegalArgumentException(key + " must be a whole number, not '" + text + "'");
    }
    return Long.parseLong(text);
  }

  private String text(String key, String fallback) {
    String variable = System.getenv(key.toUpperCase(Locale.ROOT).replace('.', '_'));
    return given.getOrDefault(key, variable == null || variable.isEmpty() ? fallback : variable);
  }
}
