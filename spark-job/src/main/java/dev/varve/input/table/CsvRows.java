package dev.varve.input.table;

import com.univocity.parsers.csv.CsvParser;
import dev.varve.input.Limits;
import dev.varve.input.text.BadRecord;
import dev.varve.input.text.BrokenText;
import dev.varve.input.text.ByteScanner;
import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Goes through the rows of a CSV text. It finds their ends and checks their quotes on the bytes,
 * which the parser would mend without a word; only rows that are asked for are parsed into cells.
 */
final class CsvRows {
  private final ByteScanner bytes;
  private final CsvDialect dialect;
  private final CsvParser parser;
  private final RecordBuffer row = new RecordBuffer();
  private long start;
  private int cellCount;
  private boolean hasContent;
  private boolean hasQuotes;
  private @Nullable String fault;

  CsvRows(ByteScanner bytes, CsvDialect dialect) {
    this.bytes = bytes;
    this.dialect = dialect;
    this.parser = dialect.newParser();
  }

  /** Reads the next row that is not empty, and returns false at the end. */
  boolean next() throws IOException {
    while (bytes.peek() >= 0) {
      readRow();
      if (hasContent || fault != null || (hasQuotes && cellCount == 1)) {
        return true;
      }
    }
    return false;
  }

  long start() {
    return start;
  }

  /**
   * The current row's cells.
   *
   * @param strict whether to refuse text that is not UTF-8
   * @throws BadRecord if the row is malformed
   */
  List<String> cells(boolean strict) {
    if (fault != null) {
      throw new BadRecord(fault);
    }
    if (cellCount > Limits.COLUMNS) {
      throw new BadRecord("the row has more than the limit of " + Limits.COLUMNS + " columns");
    }
    return List.of(parser.parseLine(strict ? row.text() : row.lenientText()));
  }

  private void readRow() throws IOException {
    row.clear();
    start = bytes.offset();
    hasContent = false;
    hasQuotes = false;
    fault = null;
    for (cellCount = 1; ; cellCount++) {
      if (bytes.peek() == '"') {
        readQuoted();
      }
      readPlain();
      if (bytes.peek() != dialect.delimiter()) {
        bytes.skipLine();
        return;
      }
      take(1);
      bytes.advance(dialect.padded() && bytes.peek() == ' ' ? 1 : 0);
    }
  }

  private void readQuoted() throws IOException {
    hasQuotes = true;
    take(1);
    while (true) {
      int next = bytes.peek();
      if (next < 0) {
        throw new BrokenText(start, "a quote in this row is never closed; is the file cut off?");
      }
      if (next != '"' && next != dialect.escape()) {
        take(bytes.find('"', dialect.escape()) - bytes.position());
      } else {
        take(1);
        int after = bytes.peek();
        if (next == dialect.escape() && (after == '"' || after == next)) {
          take(1);
        } else if (next == '"') {
          break;
        }
      }
      hasContent = true;
    }
    while (bytes.peek() == ' ') {
      bytes.advance(1);
    }
    if (!atCellEnd()) {
      fault = "text follows a closing quote; write a quote inside quotes twice";
    }
  }

  private void readPlain() throws IOException {
    while (!atCellEnd()) {
      byte[] buffer = bytes.buffer();
      int end = bytes.position();
      for (; end < bytes.limit() && !endsCell(buffer[end]); end++) {
        hasContent |= buffer[end] < 0 || buffer[end] > ' ';
      }
      take(end - bytes.position());
    }
  }

  private boolean atCellEnd() throws IOException {
    return bytes.peek() < 0 || endsCell(bytes.peek());
  }

  private boolean endsCell(int next) {
    return next == dialect.delimiter() || next == '\n' || next == '\r';
  }

  private void take(int count) {
    row.take(bytes, count);
    if (row.overflowed()) {
      throw new BrokenText(start, RecordBuffer.TOO_LONG + "; is a closing quote missing?");
    }
  }
}
