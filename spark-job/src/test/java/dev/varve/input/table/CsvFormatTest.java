package dev.varve.input.table;

import static org.assertj.core.api.Assertions.assertThat;

import dev.varve.input.CollectingSink;
import dev.varve.input.Limits;
import dev.varve.input.ReaderFixture;
import dev.varve.input.Reading;
import dev.varve.input.Samples;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class CsvFormatTest extends ReaderFixture {
  @Test
  void spreadsheetsSaveTheSameTableInManyWays() throws IOException {
    String clean = Samples.CSV.text();
    String header = "series,version,time,text";
    List<String> variants =
        List.of(
            clean.replaceAll(",(?! )", ";"),
            clean.replaceAll(",(?! )", "\t"),
            clean.replaceAll(",(?! )", "|"),
            clean.replaceAll(",(?! )", ", "),
            "sep=;\n" + clean.replaceAll(",(?! )", ";"),
            "Lake notes, 2024\nExported text,,,\n,,,\n" + clean,
            clean.replace("\npond", "\n,,,\n\"\",\"\",\"\",\"\"\npond"),
            clean.replace("\n", ",\n"),
            clean.replace(header, "Series, VERSION ,\"Time\",Text"),
            clean.replace("\"\"au lait\"\"", "\\\"au lait\\\""),
            clean.replace("2024-01-31T12:00:00Z", "31.01.2024 12:00"));
    for (String variant : variants) {
      assertThat(reading("rows.csv", variant).documents())
          .as(variant)
          .isEqualTo(Samples.CSV.documents());
    }
  }

  @Test
  void randomCellsComeBackByteForByte() throws IOException {
    Random random = new Random(2);
    String[] pieces = {"a", "é", "😀", "\"", ",", ";", "\n", "\r", " ", "\t", "\\", "#", "\0"};
    StringBuilder file = new StringBuilder("text,series,other\r\n");
    List<String> expected = new ArrayList<>();
    for (int row = 10_000; row < 15_000; row++) {
      StringBuilder text = new StringBuilder();
      random.ints(random.nextInt(7), 0, pieces.length).forEach(at -> text.append(pieces[at]));
      String cell = text.toString();
      boolean quoted = cell.matches("(?s)\".*|.*[,\r\n].*") || random.nextBoolean();
      String saved = quoted ? '"' + cell.replace("\"", "\"\"") + '"' : cell;
      file.append(saved).append(',').append(row).append(',').append(saved).append("\r\n");
      expected.add(row + "=" + cell);
    }
    assertThat(reading("rows.csv", file.toString()).documents()).isEqualTo(expected);
  }

  @Test
  void rowsWithoutASeriesGoByTheirNumber() throws IOException {
    assertThat(reading("a.csv", "text\none\n\n\"\"\n\"th\nree\"\n").documents())
        .containsExactly("1=one", "2=", "3=th\nree");
    assertThat(reading("a.csv", "series,text\na,one\n,two\n").documents())
        .containsExactly("2=two", "a=one");
  }

  @Test
  void aWrongColumnGetsAListOfTheRightOnes() throws IOException {
    Reading reading = reading("a.csv", "Report\nPage Title;Body\nA;one\n");
    assertRefused(reading, "no column 'text'", "'Page Title', 'Body'", "--text-column");
    assertRefused(
        reading.with("text-column", "body").with("series-column", "id"), "no column 'id'");
    assertThat(reading.with("series-column", "page_title").documents()).containsExactly("A=one");
    assertThat(reading.plan().notes()).anyMatch(note -> note.contains("above the header"));
    assertRefused(reading("a.csv", "Text,TEXT\na,b\n"), "several columns");
  }

  @Test
  void refusesMalformedRows() throws IOException {
    String start = "series,text\na,\"one\ntwo\"\n";
    assertRefused(reading("a.csv", start + "b,\"cut"), "a.csv, line 4", "never closed");
    assertRefused(reading("a.csv", start + "b"), "line 4", "1 cells, but the header has 2");
    assertRefused(reading("a.csv", start + "b,x,y\n"), "line 4", "3 cells");
    assertRefused(reading("a.csv", start + "b,\"x\"y\n"), "line 4", "closing quote");
    assertRefused(reading("a.csv", start + "b" + ",".repeat(Limits.COLUMNS)), "20000 columns");
    assertRefused(reading("a.csv", start + "s".repeat(5000) + ",x"), "series", "4096 bytes");
    assertRefused(reading("a.csv", start + "b,\"" + "x".repeat(Limits.RECORD_BYTES)), "64 MiB");
  }

  @Test
  void aSkippedRowKeepsItsNumber() throws IOException {
    CollectingSink sink = reading("a.csv", "text,time\na,\nb,soon\nc,\n").skippingBad().read();
    assertThat(Reading.describe(sink)).containsExactly("1=a", "3=c");
    assertThat(sink.skipped()).singleElement().asString().contains("line 3", "'soon'");
  }
}
