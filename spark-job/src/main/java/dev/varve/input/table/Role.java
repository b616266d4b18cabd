package dev.varve.input.table;

import dev.varve.input.ReadOptions;
import dev.varve.input.text.BadRecord;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** What a column gives a document. Unless the user names another, it is the column of this name. */
enum Role {
  TEXT,
  SERIES,
  VERSION,
  TIME;

  String label() {
    return name().toLowerCase(Locale.ROOT);
  }

  /** The name of the column to look for. */
  String wanted(ReadOptions options) {
    String chosen = chosen(options);
    return chosen == null ? label() : chosen;
  }

  boolean isRequired(ReadOptions options) {
    return this == TEXT || chosen(options) != null;
  }

  /** The cause to give for a column whose type cannot serve. */
  String unfit(String column, String type) {
    return "the %s column %s is of type %s, not %s"
        .formatted(
            label(),
            BadRecord.quote(column),
            type,
            this == TEXT ? "string or binary" : "a single value");
  }

  private @Nullable String chosen(ReadOptions options) {
    return switch (this) {
      case TEXT -> options.textColumn();
      case SERIES -> options.seriesColumn();
      case VERSION -> options.versionColumn();
      case TIME -> options.timeColumn();
    };
  }
}
