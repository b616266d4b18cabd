package dev.varve.serve;

import com.fasterxml.jackson.core.JsonGenerator;
import dev.varve.render.JsonFields;
import dev.varve.render.VersionRun;
import dev.varve.search.Document;
import dev.varve.search.DocumentCount;
import dev.varve.search.Query;
import dev.varve.search.VarveIndex;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.NoSuchElementException;
import org.jspecify.annotations.Nullable;

/** The matching versions of one series, as runs of versions with the same count. */
final class SeriesMatches {
  private static final int MAX_SHOWN_RUNS = 500;

  record Run(VersionRun versions, long count) {}

  final List<Run> runs = new ArrayList<>();
  private final VarveIndex index;

  private SeriesMatches(VarveIndex index) {
    this.index = index;
  }

  private void add(DocumentCount found) {
    Run last = runs.isEmpty() ? null : runs.get(runs.size() - 1);
    if (last != null
        && last.count == found.count()
        && last.versions.isContinuedBy(found.document())) {
      runs.set(runs.size() - 1, new Run(last.versions.plus(found.document()), last.count));
    } else {
      runs.add(new Run(VersionRun.of(found.document()), found.count()));
    }
  }

  private Document lastMatch() {
    return runs.get(runs.size() - 1).versions.last();
  }

  /** Every version of the series, matching or not. */
  List<Document> allVersions() {
    return index.versions(lastMatch().source(), lastMatch().seriesBytes());
  }

  void write(JsonGenerator json, JsonFields fields) throws IOException {
    fields.document(lastMatch());
    json.writeNumberField("position", lastMatch().position());
    json.writeNumberField("versions", allVersions().size());
    json.writeNumberField("matching", runs.stream().mapToLong(run -> run.versions.count()).sum());
    json.writeStringField("truncated", runs.size() > MAX_SHOWN_RUNS ? "limit" : null);
    json.writeArrayFieldStart("runs");
    for (Run run : runs.subList(0, Math.min(runs.size(), MAX_SHOWN_RUNS))) {
      json.writeStartObject();
      json.writeNumberField("position", run.versions.first().position());
      json.writeNumberField("versions", run.versions.count());
      json.writeNumberField("count", run.count);
      json.writeStringField("label", run.versions.describe());
      json.writeEndObject();
    }
    json.writeEndArray();
  }

  /** Groups a query's counts by series. */
  static final class Grouper implements Iterator<SeriesMatches> {
    private final VarveIndex index;
    private final Iterator<DocumentCount> counts;
    private @Nullable DocumentCount pending;

    Grouper(VarveIndex index, Query query) {
      this.index = index;
      counts = index.counts(query).iterator();
      pending = counts.hasNext() ? counts.next() : null;
    }

    @Override
    public boolean hasNext() {
      return pending != null;
    }

    @Override
    public SeriesMatches next() {
      if (pending == null) {
        throw new NoSuchElementException();
      }
      SeriesMatches series = new SeriesMatches(index);
      do {
        series.add(pending);
        pending = counts.hasNext() ? counts.next() : null;
      } while (pending != null && pending.document().isSameSeries(series.lastMatch()));
      return series;
    }
  }
}
