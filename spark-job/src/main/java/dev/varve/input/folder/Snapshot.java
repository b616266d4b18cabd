package dev.varve.input.folder;

import java.io.Serializable;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A version folder's name, and the start of the day that the name holds, if it holds one. */
public record Snapshot(String name, @Nullable Instant time) implements Serializable {
  private static final Pattern DATE = Pattern.compile("(?<!\\d)\\d{4}-\\d\\d-\\d\\d(?!\\d)");

  static Snapshot named(String name) {
    Matcher date = DATE.matcher(name);
    try {
      return new Snapshot(
          name,
          date.find()
              ? LocalDate.parse(date.group()).atStartOfDay().toInstant(ZoneOffset.UTC)
              : null);
    } catch (DateTimeException notADate) {
      return new Snapshot(name, null);
    }
  }
}
