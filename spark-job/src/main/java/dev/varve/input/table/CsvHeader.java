package dev.varve.input.table;

import dev.varve.input.PlanContext;
import dev.varve.input.text.BadRecord;
import dev.varve.input.text.BrokenText;
import dev.varve.input.text.ByteScanner;
import dev.varve.input.text.TextFile;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/**
 * A row near the top of a CSV file that may be its header.
 *
 * @param rowsAbove how many rows that are not empty come before it
 * @param end the offset of the row after it
 */
record CsvHeader(CsvDialect dialect, List<String> cells, int rowsAbove, long end) {
  private static final List<Character> DELIMITERS = List.of(',', ';', '\t', '|');
  private static final int ROWS_SEARCHED = 50;
  private static final int BYTES_SEARCHED = 1 << 20;

  /**
   * Finds the first row that names the text column under any delimiter; failing that, the widest,
   * whose names the error can list.
   */
  static Optional<CsvHeader> find(TextFile.Inspected file, PlanContext context) throws IOException {
    List<CsvHeader> candidates = new ArrayList<>();
    for (char delimiter : DELIMITERS) {
      if (delimiter == ',' || file.head().indexOf(delimiter) >= 0) {
        candidates.addAll(topRows(file.text(), new CsvDialect(delimiter, '"', false), context));
        if (file.head().contains(delimiter + " ")) {
          topRows(file.text(), new CsvDialect(delimiter, '"', true), context).stream()
              .filter(row -> row.isPaddedIn(file.head()))
              .forEach(row -> candidates.add(0, row));
        }
      }
    }
    String wanted = Role.TEXT.wanted(context.options());
    Comparator<CsvHeader> first = Comparator.comparingInt(CsvHeader::rowsAbove);
    Comparator<CsvHeader> widest = Comparator.comparingInt(row -> -row.width());
    return candidates.stream()
        .filter(row -> !row.names().matching(wanted).isEmpty())
        .min(first.thenComparing(widest))
        .or(() -> candidates.stream().min(widest.thenComparing(first)));
  }

  ColumnNames names() {
    return new ColumnNames(cells.subList(0, width()).stream().map(String::strip).toList());
  }

  /** The number of cells, without empty ones at the end. */
  int width() {
    int width = cells.size();
    while (width > 0 && cells.get(width - 1).isBlank()) {
      width--;
    }
    return width;
  }

  /** Spark escapes quotes with a backslash. That is taken only if the standard way fails. */
  CsvDialect dialectOfRows(TextFile.Inspected file, PlanContext context) throws IOException {
    CsvDialect backslashed = new CsvDialect(dialect.delimiter(), '\\', dialect.padded());
    return file.head().contains("\\\"")
            && !fitsRows(file.text(), dialect, context)
            && fitsRows(file.text(), backslashed, context)
        ? backslashed
        : dialect;
  }

  private boolean isPaddedIn(String head) {
    String unquoted = head.replace("\"", "");
    return width() > 1 && unquoted.contains(String.join(dialect.delimiter() + " ", cells));
  }

  private boolean fitsRows(TextFile text, CsvDialect tried, PlanContext context)
      throws IOException {
    try (ByteScanner bytes = text.scan(context.hadoop())) {
      bytes.skipTo(end);
      CsvRows rows = new CsvRows(bytes, tried);
      while (bytes.offset() < BYTES_SEARCHED && rows.next()) {
        if (rows.cells(false).size() != cells.size()) {
          return false;
        }
      }
      return true;
    } catch (BadRecord | BrokenText misfit) {
      return false;
    }
  }

  private static List<CsvHeader> topRows(TextFile text, CsvDialect dialect, PlanContext context)
      throws IOException {
    List<CsvHeader> top = new ArrayList<>();
    try (ByteScanner bytes = text.scan(context.hadoop())) {
      CsvRows rows = new CsvRows(bytes, dialect);
      for (int above = 0;
          above < ROWS_SEARCHED && bytes.offset() < BYTES_SEARCHED && rows.next();
          above++) {
        try {
          top.add(new CsvHeader(dialect, rows.cells(false), above, bytes.offset()));
        } catch (BadRecord malformed) {
          // Under this delimiter it is no header.
        }
      }
    } catch (BrokenText leftForTheReader) {
      // The rows before the damage may still hold the header.
    }
    return top;
  }
}
