package dev.varve.testing;

import dev.varve.build.runtime.SparkSettings;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.SparkSession;

/** The one Spark of all tests, with the settings of an embedded build. No test may stop it. */
public final class SharedSpark {
  /** Spark SQL sends these when it infers a schema, yet does not register them. */
  private static final String SQL_TYPES =
      Stream.of(
              "ArrayType",
              "BinaryType$",
              "BooleanType$",
              "DoubleType$",
              "NullType$",
              "TimestampType$")
          .map(type -> "org.apache.spark.sql.types." + type)
          .collect(Collectors.joining(","));

  private static final SparkSession SESSION =
      SparkSession.builder()
          .config(
              SparkSettings.of(
                  "tests",
                  "local[2]",
                  Map.of(
                      "spark.kryo.classesToRegister",
                      SQL_TYPES,
                      "spark.sql.shuffle.partitions",
                      "2",
                      "spark.sql.session.timeZone",
                      "UTC",
                      "spark.sql.warehouse.dir",
                      "target/warehouse")))
          .getOrCreate();

  private SharedSpark() {}

  public static SparkSession session() {
    return SESSION;
  }

  public static JavaSparkContext context() {
    return JavaSparkContext.fromSparkContext(SESSION.sparkContext());
  }
}
