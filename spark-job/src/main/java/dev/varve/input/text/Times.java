package dev.varve.input.text;

import dev.varve.input.InputException;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.Month;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeFormatterBuilder;
import java.time.format.ResolverStyle;
import java.time.temporal.ChronoField;
import java.time.temporal.TemporalAccessor;
import java.time.temporal.TemporalQueries;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads times as people and programs spell them, and never guesses. No zone means UTC. */
public final class Times {
  private static final Pattern NUMBER =
      Pattern.compile("-?\\d{1,20}(\\.\\d{1,20})?(E\\+?\\d\\d?)?");
  private static final Pattern COMPACT = Pattern.compile("(1[89]|2[01])\\d{6}(T?\\d{6}Z?)?");
  private static final Pattern CLOCK =
      Pattern.compile("[T ](\\d\\d?):(\\d\\d)(?::(\\d\\d)(?:[.,](\\d{1,9})\\d*)?)?(?: ?([AP])M)?");
  private static final Pattern ZONE =
      Pattern.compile(
          "(?:(?: ?(?:UTC|GMT))? ?([+-]\\d\\d?(?::?\\d\\d)?)|Z| ?(?:UTC|GMT))(?:\\[.*]| UTC)?$");
  private static final Pattern WEEKDAY = Pattern.compile("^(MON|TUE|WED|THU|FRI|SAT|SUN)[A-Z]*,? ");
  private static final Pattern DATE_GAP = Pattern.compile("[-/., ]+");
  private static final long SECONDS_A_DAY = 86_400;
  private static final long EXCEL_DAYS_TO_1970 = 25_569;

  private final @Nullable String format;
  private final @Nullable DateTimeFormatter pattern;

  /**
   * Sets up for a value of {@code --time-format}.
   *
   * @param format a {@link DateTimeFormatter} pattern, {@code epoch-seconds}, {@code epoch-millis}
   *     or {@code excel}; null for the usual spellings
   */
  public static Times forFormat(@Nullable String format) {
    return new Times(format);
  }

  private Times(@Nullable String format) {
    this.format = format;
    boolean numeric = format == null || format.matches("epoch-seconds|epoch-millis|excel");
    try {
      this.pattern =
          numeric
              ? null
              : new DateTimeFormatterBuilder()
                  .parseCaseInsensitive()
                  .appendPattern(format)
                  .parseDefaulting(ChronoField.ERA, 1)
                  .toFormatter(Locale.ENGLISH)
                  .withResolverStyle(ResolverStyle.STRICT);
    } catch (IllegalArgumentException e) {
      throw new InputException("--time-format " + format, null, String.valueOf(e.getMessage()));
    }
  }

  /**
   * Reads a time.
   *
   * @throws BadRecord if it is no time, or could be either of two
   */
  public Instant parse(String value) {
    String text = value.strip();
    try {
      Instant time = pattern != null ? byPattern(pattern.parse(text)) : bySpelling(text);
      int year = time.atOffset(ZoneOffset.UTC).getYear();
      if (year < 0 || year > 9999) {
        throw new DateTimeException("out of range");
      }
      return time;
    } catch (DateTimeException | NumberFormatException | ArithmeticException e) {
      throw new BadRecord(
          "the time "
              + BadRecord.quote(text)
              + (format == null
                  ? " is not understood; write it as 2024-01-31T12:00:00Z, or give --time-format"
                  : " does not fit --time-format " + format));
    }
  }

  private static Instant byPattern(TemporalAccessor parsed) {
    LocalTime clock = parsed.query(TemporalQueries.localTime());
    if (clock == null && parsed.isSupported(ChronoField.MINUTE_OF_HOUR)) {
      throw new DateTimeException("a 12-hour clock without AM or PM");
    }
    return LocalDate.from(parsed)
        .atTime(Objects.requireNonNullElse(clock, LocalTime.MIDNIGHT))
        .atZone(Objects.requireNonNullElse(parsed.query(TemporalQueries.zone()), ZoneOffset.UTC))
        .toInstant();
  }

  private Instant bySpelling(String spelled) {
    String text = spelled.toUpperCase(Locale.ROOT).replace('\u00a0', ' ').replace('\u202f', ' ');
    if (format == null && COMPACT.matcher(text).matches()) {
      String digits = (text.replaceAll("\\D", "") + "000000").substring(0, 14);
      DateTimeFormatter compact =
          DateTimeFormatter.ofPattern("uuuuMMddHHmmss", Locale.ROOT)
              .withResolverStyle(ResolverStyle.STRICT);
      return LocalDateTime.parse(digits, compact).toInstant(ZoneOffset.UTC);
    }
    if (NUMBER.matcher(text).matches()) {
      return fromNumber(new BigDecimal(text));
    }
    Matcher clock = CLOCK.matcher(text);
    if (!clock.find()) {
      return date(text).atStartOfDay().toInstant(ZoneOffset.UTC);
    }
    String rest = text.substring(clock.end());
    Matcher zone = ZONE.matcher(rest);
    ZoneId offset = ZoneOffset.UTC;
    if (zone.find()) {
      String shift = zone.group(1);
      offset = shift == null ? offset : ZoneOffset.of(shift.replaceFirst("^(.)(\\d:)", "$10$2"));
      rest = rest.substring(0, zone.start());
    }
    // Git and the date command put the year after the clock.
    return date(text.substring(0, clock.start()) + rest.replaceFirst("^ (UTC|GMT) ", " "))
        .atTime(timeOfDay(clock))
        .atZone(offset)
        .toInstant();
  }

  private static LocalTime timeOfDay(Matcher clock) {
    int hour = Integer.parseInt(clock.group(1));
    if (clock.group(5) != null) {
      hour = ChronoField.CLOCK_HOUR_OF_AMPM.checkValidIntValue(hour) % 12;
      hour += clock.group(5).equals("P") ? 12 : 0;
    }
    String fraction = Objects.requireNonNullElse(clock.group(4), "") + "000000000";
    return LocalTime.of(
        hour,
        Integer.parseInt(clock.group(2)),
        Integer.parseInt(Objects.requireNonNullElse(clock.group(3), "0")),
        Integer.parseInt(fraction.substring(0, 9)));
  }

  private static LocalDate date(String text) {
    String[] parts = DATE_GAP.split(WEEKDAY.matcher(text).replaceFirst(""), 0);
    if (parts.length != 3 || parts[0].isEmpty()) {
      throw new DateTimeException("not three parts");
    }
    if (parts[0].length() == 4 && !isWord(parts[0])) {
      return date(parts[0], parts[1], parts[2]);
    }
    if (isWord(parts[1]) || (text.contains(".") && !isWord(parts[0]))) {
      return date(parts[2], parts[1], parts[0]);
    }
    if (isWord(parts[0]) || Integer.parseInt(parts[1]) > 12) {
      return date(parts[2], parts[0], parts[1]);
    }
    LocalDate dayFirst = date(parts[2], parts[1], parts[0]);
    if (dayFirst.getDayOfMonth() <= 12 && dayFirst.getDayOfMonth() != dayFirst.getMonthValue()) {
      throw new BadRecord(
          "the date "
              + BadRecord.quote(text)
              + " may have its day or its month first; say which, as in --time-format 'd/M/yyyy'"
              + " or 'M/d/yyyy H:mm'");
    }
    return dayFirst;
  }

  private static LocalDate date(String year, String month, String day) {
    if (year.length() != 4) {
      throw new DateTimeException("no century");
    }
    for (Month named : Month.values()) {
      if (month.length() >= 3 && named.name().startsWith(month)) {
        return LocalDate.of(Integer.parseInt(year), named, Integer.parseInt(day));
      }
    }
    return LocalDate.of(Integer.parseInt(year), Integer.parseInt(month), Integer.parseInt(day));
  }

  private static boolean isWord(String part) {
    return !part.isEmpty() && Character.isLetter(part.charAt(0));
  }

  /** Since 1973, a count of seconds, milli-, micro- or nanoseconds tells its unit by its size. */
  private Instant fromNumber(BigDecimal number) {
    BigDecimal seconds = number;
    if ("excel".equals(format)) {
      seconds =
          number
              .subtract(BigDecimal.valueOf(EXCEL_DAYS_TO_1970))
              .multiply(BigDecimal.valueOf(SECONDS_A_DAY))
              .setScale(0, RoundingMode.HALF_UP);
    } else if ("epoch-millis".equals(format)) {
      seconds = number.movePointLeft(3);
    } else if (format == null && number.signum() != 0) {
      int digits = number.precision() - number.scale();
      if (digits < 9) {
        throw new BadRecord(
            "the time "
                + number.toPlainString()
                + " has no clear unit; give --time-format epoch-seconds, epoch-millis or excel");
      }
      seconds = number.movePointLeft(digits / 3 * 3 - 9);
    }
    BigDecimal[] parts = seconds.divideAndRemainder(BigDecimal.ONE);
    return Instant.ofEpochSecond(parts[0].longValueExact(), parts[1].movePointRight(9).longValue());
  }
}
