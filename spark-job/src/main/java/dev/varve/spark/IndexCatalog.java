package dev.varve.spark;

import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;

/**
 * An index's documents as a table: {@code source}, {@code series}, {@code series_bytes}, {@code
 * version}, {@code time}, {@code length}, {@code deleted}, {@code hidden}, {@code follows}, {@code
 * author} and {@code subject}.
 */
public final class IndexCatalog {
  /** Inferring it would take a job, which fails where Kryo requires registration. */
  private static final String SCHEMA =
      "source string, series string, series_bytes binary, version string, time timestamp,"
          + " length long, deleted boolean, hidden boolean, follows string, author string,"
          + " subject string";

  private IndexCatalog() {}

  /** The rows of the newest generation. */
  public static Dataset<Row> read(SparkSession spark, String index) {
    return read(spark, index, PinnedIndex.NEWEST);
  }

  /** The rows of one generation, counted from 1. */
  public static Dataset<Row> read(SparkSession spark, String index, long generation) {
    // Spark takes paths for globs, and an index's folder may have any name.
    return spark
        .read()
        .schema(SCHEMA)
        .parquet(
            PinnedIndex.of(spark, index, generation).catalog().stream()
                .map(file -> file.replaceAll("[\\\\*?{}\\[\\]]", "\\\\$0"))
                .toArray(String[]::new));
  }
}
