package dev.varve.render;

import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.OffsetDateTime;
import java.time.Period;
import java.time.ZoneOffset;
import java.util.regex.Pattern;

/**
 * Reads the ends of a time range: a year, a month, a day or an ISO 8601 time, in UTC unless it has
 * an offset. A year, month or day counts in full at either end.
 */
public final class TimeBounds {
  private static final Pattern PERIOD = Pattern.compile("\\d{4}(-\\d\\d){0,2}");
  private static final Pattern ENDS_IN_OFFSET = Pattern.compile(".*T.*([Zz]|[+-][\\d:]+)");

  private TimeBounds() {}

  /** The first instant that a text stands for. */
  public static Instant since(String text) {
    return parse(text, false);
  }

  /** The last instant that a text stands for. */
  public static Instant until(String text) {
    return parse(text, true);
  }

  private static Instant parse(String text, boolean last) {
    String trimmed = text.strip();
    try {
      return PERIOD.matcher(trimmed).matches() ? endOfPeriod(trimmed, last) : instant(trimmed);
    } catch (DateTimeException e) {
      throw new IllegalArgumentException(
          "'" + text + "' is not a time such as 2024, 2024-03-15 or 2024-03-15T08:30:00Z", e);
    }
  }

  private static Instant endOfPeriod(String text, boolean last) {
    LocalDate first = LocalDate.parse((text + "-01-01").substring(0, "yyyy-mm-dd".length()));
    Period length =
        text.length() == "yyyy".length()
            ? Period.ofYears(1)
            : text.length() == "yyyy-mm".length() ? Period.ofMonths(1) : Period.ofDays(1);
    return last
        ? first.plus(length).atStartOfDay().toInstant(ZoneOffset.UTC).minusNanos(1)
        : first.atStartOfDay().toInstant(ZoneOffset.UTC);
  }

  /** Also takes what git prints: {@code 2024-03-15 08:30:00 +0100}. */
  private static Instant instant(String text) {
    String iso =
        text.replaceFirst(" ", "T").replace(" ", "").replaceFirst("([+-]\\d\\d)(\\d\\d)$", "$1:$2");
    return ENDS_IN_OFFSET.matcher(iso).matches()
        ? OffsetDateTime.parse(iso).toInstant()
        : LocalDateTime.parse(iso).toInstant(ZoneOffset.UTC);
  }
}
