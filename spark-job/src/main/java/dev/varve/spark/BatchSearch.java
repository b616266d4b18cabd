package dev.varve.spark;

import dev.varve.search.Query;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Encoders;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.BinaryType;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.StringType;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;

/**
 * Searches for a Dataset of patterns, a task for each of its partitions. Each result keeps the
 * columns of its pattern's row and adds its own. An executor loads a shard once, when a pattern
 * first needs it. For one thread.
 *
 * <pre>{@code
 * BatchSearch.in("s3a://bucket/genomes")
 *     .queries(probe -> Query.of(probe).onBothStrands())
 *     .counts(probes, "sequence");
 * }</pre>
 */
public final class BatchSearch {
  private final String index;
  private long generation = PinnedIndex.NEWEST;
  private QueryMaker queries = Query::of;
  private long limit = Long.MAX_VALUE;

  /** Makes the query for a pattern, on an executor. A string comes as its UTF-8. */
  public interface QueryMaker extends Serializable {
    Query queryFor(byte[] pattern);
  }

  private BatchSearch(String index) {
    this.index = index;
  }

  /** Searches the index at a path or URI that every executor can read. */
  public static BatchSearch in(String index) {
    return new BatchSearch(index);
  }

  /** Default: the one that is newest when the result Dataset is made. */
  public BatchSearch generation(long number) {
    generation = atLeastOne(number, "the generation");
    return this;
  }

  /** Default: the pattern as a literal, in every document. */
  public BatchSearch queries(QueryMaker maker) {
    queries = maker;
    return this;
  }

  /** Keeps at most so many documents or occurrences of each pattern. */
  public BatchSearch limit(long rows) {
    limit = atLeastOne(rows, "the limit");
    return this;
  }

  /** A row for each pattern, with {@code count}. */
  public Dataset<Row> counts(Dataset<?> patterns, String column) {
    return search(patterns.toDF(), column, Answers.COUNTS);
  }

  /**
   * A row for each pattern and document that holds it, with {@code source}, {@code series}, {@code
   * version}, {@code time} and {@code count}.
   */
  public Dataset<Row> documents(Dataset<?> patterns, String column) {
    return search(patterns.toDF(), column, Answers.DOCUMENTS);
  }

  /**
   * A row for each occurrence, with {@code source}, {@code series}, {@code version}, {@code time},
   * {@code offset}, {@code length} and {@code reverse_strand}.
   */
  public Dataset<Row> occurrences(Dataset<?> patterns, String column) {
    return search(patterns.toDF(), column, Answers.OCCURRENCES);
  }

  private static long atLeastOne(long value, String what) {
    if (value < 1) {
      throw new IllegalArgumentException(what + " must be at least 1, not " + value);
    }
    return value;
  }

  private Dataset<Row> search(Dataset<Row> patterns, String column, Answers answers) {
    int position = patternPosition(patterns.schema(), column);
    StructType schema = joined(patterns.schema(), answers.columns());
    PinnedIndex pinned = PinnedIndex.of(patterns.sparkSession(), index, generation);
    Dataset<Row> results =
        patterns.mapPartitions(
            new SearchTask(pinned, position, queries, answers, limit), Encoders.row(schema));
    return answers == Answers.COUNTS
        ? results
        : results.withColumn(Answers.TIME, functions.timestamp_micros(results.col(Answers.TIME)));
  }

  private static int patternPosition(StructType schema, String column) {
    List<String> names = List.of(schema.fieldNames());
    int position =
        names.contains(column)
            ? names.indexOf(column)
            : IntStream.range(0, names.size())
                .filter(other -> names.get(other).equalsIgnoreCase(column))
                .findFirst()
                .orElse(-1);
    if (position < 0) {
      throw new IllegalArgumentException(
          "the patterns have no column '%s'; they have: %s"
              .formatted(column, String.join(", ", names)));
    }
    DataType type = schema.fields()[position].dataType();
    if (!(type instanceof StringType || type instanceof BinaryType)) {
      throw new IllegalArgumentException(
          "patterns must be string or binary, but '%s' is %s"
              .formatted(column, type.simpleString()));
    }
    return position;
  }

  private static StructType joined(StructType patterns, StructType added) {
    StructType schema = patterns;
    for (StructField field : added.fields()) {
      if (Arrays.stream(patterns.fieldNames()).anyMatch(field.name()::equalsIgnoreCase)) {
        throw new IllegalArgumentException(
            "the results add a column '%s', so the patterns' own must be renamed or dropped"
                .formatted(field.name()));
      }
      schema = schema.add(field);
    }
    return schema;
  }
}
