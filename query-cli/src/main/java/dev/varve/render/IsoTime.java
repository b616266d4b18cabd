package dev.varve.render;

import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneOffset;

/** Writes a time as {@link Instant#toString} does, whose formatter is slow to start. */
public final class IsoTime {
  private static final long SECONDS_TO_YEAR_10000 = 253_402_300_800L;

  private IsoTime() {}

  public static String of(Instant time) {
    if (time.getEpochSecond() < 0 || time.getEpochSecond() >= SECONDS_TO_YEAR_10000) {
      return time.toString();
    }
    LocalDateTime local =
        LocalDateTime.ofEpochSecond(time.getEpochSecond(), time.getNano(), ZoneOffset.UTC);
    return local + (local.getSecond() == 0 && local.getNano() == 0 ? ":00Z" : "Z");
  }
}
