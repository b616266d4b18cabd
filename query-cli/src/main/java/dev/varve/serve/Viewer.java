package dev.varve.serve;

import com.fasterxml.jackson.core.JsonGenerator;
import dev.varve.documents.Utf8;
import dev.varve.render.Characters;
import dev.varve.render.VersionRun;
import dev.varve.search.Document;
import dev.varve.search.Filter;
import dev.varve.search.Occurrence;
import dev.varve.search.Query;
import dev.varve.search.VarveIndex;
import java.io.IOException;
import java.util.Arrays;
import java.util.BitSet;
import java.util.function.Function;
import java.util.stream.Stream;

/** A window of one document, cut into the pieces that matches cover and those between. */
final class Viewer {
  private static final int WINDOW_BYTES = 1 << 18;
  private static final int BYTES_BEFORE_MATCH = 1 << 12;

  private Viewer() {}

  static Routes.Work of(Parameters parameters) {
    Function<VarveIndex, Document> chosen = Queries.document(parameters);
    Query pattern = Queries.pattern(parameters);
    long askedFrom = parameters.number("from", -1, 0, Long.MAX_VALUE);
    return (index, answer) -> {
      Document document = chosen.apply(index);
      long from = askedFrom >= 0 ? askedFrom : startNearFirstMatch(index, pattern, document);
      long to = Math.min(document.length(), from + WINDOW_BYTES);
      byte[] bytes = document.read(from, to);
      BitSet marked = new BitSet();
      matchesIn(index, pattern, document)
          .takeWhile(match -> match.offset() < to)
          .filter(match -> match.offset() + match.length() > from)
          .forEach(
              match ->
                  marked.set(
                      (int) Math.max(0, match.offset() - from),
                      (int) (Math.min(to, match.offset() + match.length()) - from)));
      answer.setResult(
          (json, fields) -> {
            fields.details(document);
            json.writeStringField("label", VersionRun.label(document));
            json.writeNumberField(
                "versions", index.versions(document.source(), document.seriesBytes()).size());
            json.writeNumberField("count", countIn(index, pattern, document));
            json.writeNumberField("from", from);
            json.writeNumberField("to", to);
            json.writeNumberField("window", WINDOW_BYTES);
            writePieces(json, bytes, marked);
          });
    };
  }

  private static long startNearFirstMatch(VarveIndex index, Query pattern, Document document) {
    long first =
        matchesIn(index, pattern, document).mapToLong(Occurrence::offset).findFirst().orElse(0);
    return first < WINDOW_BYTES - BYTES_BEFORE_MATCH ? 0 : first - BYTES_BEFORE_MATCH;
  }

  private static Stream<Occurrence> matchesIn(VarveIndex index, Query pattern, Document document) {
    return index
        .locate(pattern.where(around(document)))
        .takeWhile(match -> match.document().compareTo(document) <= 0)
        .filter(match -> match.document().equals(document));
  }

  private static long countIn(VarveIndex index, Query pattern, Document document) {
    return index
        .counts(pattern.where(around(document)))
        .filter(found -> found.document().equals(document))
        .mapToLong(found -> found.count())
        .sum();
  }

  /** Keeps the document and few others. */
  private static Filter around(Document document) {
    Filter series =
        Filter.all().source(quoted(document.source())).series(quoted(document.series()));
    return document.time().map(time -> series.since(time).until(time)).orElse(series);
  }

  private static String quoted(String name) {
    return name.replaceAll("[*?\\[{\\\\]", "\\\\$0");
  }

  /** Plain and marked pieces by turns, starting with a plain one, which may be empty. */
  private static void writePieces(JsonGenerator json, byte[] bytes, BitSet marked)
      throws IOException {
    json.writeArrayFieldStart("pieces");
    int done = 0;
    for (int from = marked.nextSetBit(0); from >= 0; from = marked.nextSetBit(done)) {
      int start = Math.max(done, Characters.edge(bytes, from, -1));
      int end = Characters.edge(bytes, marked.nextClearBit(from), 1);
      json.writeString(Utf8.decodeEscaping(Arrays.copyOfRange(bytes, done, start)));
      json.writeString(Utf8.decodeEscaping(Arrays.copyOfRange(bytes, start, end)));
      done = end;
    }
    json.writeString(Utf8.decodeEscaping(Arrays.copyOfRange(bytes, done, bytes.length)));
    json.writeEndArray();
  }
}
