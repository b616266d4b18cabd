package dev.varve.build.runtime;

import java.util.Locale;

/** Quantities for people. */
public final class Units {
  private static final String[] PREFIXES = {"kB", "MB", "GB", "TB", "PB", "EB"};

  private Units() {}

  public static String bytes(long bytes) {
    if (bytes < 1000) {
      return bytes + " B";
    }
    double value = bytes / 1000.0;
    int prefix = 0;
    for (; value >= 999.95; value /= 1000) {
      prefix++;
    }
    return String.format(Locale.ROOT, "%.1f %s", value, PREFIXES[prefix]);
  }

  public static String seconds(double seconds) {
    return String.format(Locale.ROOT, "%.1f s", seconds);
  }

  /** Such as {@code 1 shard} or {@code 1,024 shards}. */
  public static String count(long count, String noun) {
    return String.format(Locale.ROOT, "%,d %s%s", count, noun, count == 1 ? "" : "s");
  }
}
