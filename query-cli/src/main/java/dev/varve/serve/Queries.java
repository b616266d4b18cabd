package dev.varve.serve;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.varve.render.TimeBounds;
import dev.varve.search.Document;
import dev.varve.search.Filter;
import dev.varve.search.Query;
import dev.varve.search.VarveIndex;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.function.Function;

/** Reads the library's arguments from parameters that are named as the command line's flags. */
final class Queries {
  private Queries() {}

  /** The pattern with its mode, its filters and its conditions. */
  static Query query(Parameters parameters) {
    Query query = pattern(parameters).where(filter(parameters));
    for (byte[] other : parameters.all("and")) {
      query = query.and(inMode(parameters, "and", other));
    }
    for (byte[] other : parameters.all("not")) {
      query = query.not(inMode(parameters, "not", other));
    }
    return query;
  }

  static Query pattern(Parameters parameters) {
    byte[] pattern = parameters.bytes("q");
    if (pattern == null) {
      throw new IllegalArgumentException("give the pattern as 'q'");
    }
    return inMode(parameters, "q", pattern);
  }

  private static Query inMode(Parameters parameters, String name, byte[] pattern) {
    Query query =
        Query.of(parameters.flag("hex") ? Parameters.fromHex(name, pattern) : pattern)
            .withMismatches((int) parameters.number("mismatches", 0, 0, 2));
    query = parameters.flag("ignore_case") ? query.ignoringCase() : query;
    query = parameters.flag("regex") ? query.asRegex() : query;
    return parameters.flag("both_strands") ? query.onBothStrands() : query;
  }

  static Filter filter(Parameters parameters) {
    Filter filter = Filter.all();
    for (byte[] glob : parameters.all("source")) {
      filter = filter.source(new String(glob, UTF_8));
    }
    for (byte[] glob : parameters.all("series")) {
      filter = filter.series(new String(glob, UTF_8));
    }
    String since = parameters.text("since");
    String until = parameters.text("until");
    String commit = parameters.text("at");
    filter = since == null ? filter : filter.since(TimeBounds.since(since));
    filter = until == null ? filter : filter.until(TimeBounds.until(until));
    filter = parameters.flag("latest") ? filter.latest() : filter;
    return commit == null ? filter : filter.at(commit);
  }

  /** One document: by its version, by its position in its series, or else the last. */
  static Function<VarveIndex, Document> document(Parameters parameters) {
    String source = parameters.text("source");
    byte[] name = parameters.bytes("series");
    byte[] digits = parameters.bytes("series_hex");
    byte[] series = digits == null ? name : Parameters.fromHex("series_hex", digits);
    String version = parameters.text("version");
    long position = parameters.number("position", -1, 0, Integer.MAX_VALUE);
    if (series == null) {
      throw new IllegalArgumentException("give the document's 'series' or 'series_hex'");
    }
    if (position < 0) {
      return index -> index.document(source, series, version);
    }
    if (version != null) {
      throw new IllegalArgumentException("give 'version' or 'position', not both");
    }
    return index -> {
      List<Document> versions = index.versions(source, series);
      if (position >= versions.size()) {
        throw new NoSuchElementException("the series has only " + versions.size() + " versions");
      }
      return versions.get((int) position);
    };
  }
}
