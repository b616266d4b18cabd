package dev.varve.input.table;

import static org.assertj.core.api.Assertions.assertThat;

import dev.varve.input.CollectingSink;
import dev.varve.input.Limits;
import dev.varve.input.ReaderFixture;
import dev.varve.input.Reading;
import java.io.IOException;
import org.junit.jupiter.api.Test;

class JsonLinesFormatTest extends ReaderFixture {
  @Test
  void findsNestedColumnsInAnyCase() throws IOException {
    Reading reading =
        lines(
            "{'A': {'b': {'Body': 'one\\n\\ud83d\\ude00'}}, 'id': 7, 'list': [{'id': 1}]}",
            "{'id': 8, 'a': {'B': {'body': ''}}}",
            "{'id': 9, 'a': null}");
    assertRefused(reading, "no column 'text'", "'A.b.Body', 'id', 'list'");
    assertThat(reading.with("text-column", "A.b.Body").with("series-column", "ID").documents())
        .containsExactly("7=one\n😀", "8=", "9 HIDDEN");
  }

  @Test
  void ordersByTimeThenVersionThenRow() throws IOException {
    Reading reading =
        lines(
            "{'series': 's', 'time': '2024-01-02', 'version': 'v1', 'text': 'e'}",
            "{'series': 's', 'time': '2024-01-01', 'version': 'v10', 'text': 'c'}",
            "{'series': 's', 'time': 1704067200, 'version': 'v10', 'text': 'd'}",
            "{'series': 's', 'time': '2024-01-01', 'version': 'v2', 'text': 'b'}",
            "{'series': 's', 'time': null, 'text': 'a'}");
    assertThat(reading.read().documents())
        .extracting(CollectingSink.Document::text)
        .containsExactly("a", "b", "c", "d", "e");
  }

  @Test
  void aColumnMayFirstShowFarDown() throws IOException {
    String rows = "{\"other\": 1}\n".repeat(500) + "{\"text\": \"late\", \"series\": \"s\"}";
    assertThat(reading("a.jsonl", rows).documents()).hasSize(501).contains("s=late", "1 HIDDEN");
  }

  @Test
  void refusesMalformedLines() throws IOException {
    String good = "{'text': 'a'}";
    assertRefused(lines(good, "", "{'text': 'cut"), "a.jsonl, line 3", "cut off");
    assertRefused(lines(good, "[1]"), "line 2", "not an object");
    assertRefused(lines(good + good), "line 1", "more follows");
    assertRefused(lines(good, "{'text': ['a']}"), "line 2", "array");
    assertRefused(lines(good, "{'text': 'a', 'text': 'b'}"), "line 2", "twice");
    assertRefused(lines(good, "{'text': '\\ud83d'}"), "line 2", "surrogate");
    assertRefused(lines(good, "{'a': " + "[".repeat(100_000)), "line 2", "depth", "64");
    assertRefused(lines(good, "x".repeat(Limits.RECORD_BYTES + 1)), "line 2", "64 MiB");
  }

  @Test
  void aSkippedRowKeepsItsNumber() throws IOException {
    CollectingSink sink = lines("{'text': 'a'}", "{oops", "", "{'text': 'c'}").skippingBad().read();
    assertThat(Reading.describe(sink)).containsExactly("1=a", "3=c");
    assertThat(sink.skipped()).singleElement().asString().contains("line 2");
  }

  private Reading lines(String... lines) throws IOException {
    return reading("a.jsonl", String.join("\n", lines).replace('\'', '"'));
  }
}
