package dev.varve.spark;

import static org.apache.spark.sql.types.DataTypes.BooleanType;
import static org.apache.spark.sql.types.DataTypes.LongType;
import static org.apache.spark.sql.types.DataTypes.StringType;

import dev.varve.search.Document;
import dev.varve.search.Query;
import dev.varve.search.VarveIndex;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;

/** The kinds of answer to a batch of patterns: the columns that each adds, and their values. */
enum Answers {
  COUNTS,
  DOCUMENTS,
  OCCURRENCES;

  /** In microseconds, since the class that Spark takes for a timestamp depends on the session. */
  static final String TIME = "time";

  StructType columns() {
    StructType document =
        new StructType()
            .add("source", StringType, false)
            .add("series", StringType, false)
            .add("version", StringType, false)
            .add(TIME, LongType, true);
    return switch (this) {
      case COUNTS -> new StructType().add("count", LongType, false);
      case DOCUMENTS -> document.add("count", LongType, false);
      case OCCURRENCES ->
          document
              .add("offset", LongType, false)
              .add("length", LongType, false)
              .add("reverse_strand", BooleanType, false);
    };
  }

  /** Lazy, so that a pattern may have any number of rows. */
  Stream<List<@Nullable Object>> of(VarveIndex index, Query query) {
    return switch (this) {
      case COUNTS -> Stream.of(List.of(index.count(query)));
      case DOCUMENTS -> index.counts(query).map(hit -> cells(hit.document(), hit.count()));
      case OCCURRENCES ->
          index
              .locateUnordered(query)
              .map(hit -> cells(hit.document(), hit.offset(), hit.length(), hit.reverseStrand()));
    };
  }

  private static List<@Nullable Object> cells(Document document, Object... more) {
    List<@Nullable Object> cells =
        new ArrayList<>(List.of(document.source(), document.series(), document.version()));
    cells.add(document.time().map(Answers::micros).orElse(null));
    cells.addAll(List.of(more));
    return cells;
  }

  private static long micros(Instant time) {
    return Math.multiplyExact(time.getEpochSecond(), 1_000_000L) + time.getNano() / 1000;
  }
}
