package dev.varve.spark;

import dev.varve.build.BuildOptions;
import dev.varve.build.BuildOutcome;
import dev.varve.build.IndexBuild;
import dev.varve.build.assemble.Assembly;
import dev.varve.build.runtime.Cluster;
import dev.varve.build.runtime.Failures;
import dev.varve.build.runtime.Progress;
import dev.varve.engine.Tune;
import dev.varve.grammar.Fingerprints;
import dev.varve.input.ReadOptions;
import dev.varve.search.IndexStats;
import dev.varve.store.Manifest;
import java.util.List;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.jspecify.annotations.Nullable;

/**
 * Indexes any Dataset, a document for each row. The choices and their defaults are those of {@code
 * varve build} for a table. For one thread.
 *
 * <pre>{@code
 * DatasetIndexer.into("s3a://bucket/pages")
 *     .seriesColumn("url")
 *     .textColumn("body")
 *     .index("crawl", spark.table("lake.pages"));
 * }</pre>
 */
public final class DatasetIndexer {
  private final String index;
  private @Nullable String textColumn;
  private @Nullable String seriesColumn;
  private @Nullable String versionColumn;
  private @Nullable String timeColumn;
  private @Nullable String timeFormat;
  private boolean skipBad;
  private @Nullable Integer shards;
  private @Nullable String engine;
  private @Nullable String listing;
  private @Nullable String tune;

  private DatasetIndexer(String index) {
    this.index = index;
  }

  /** Builds at a path or URI. An index that is there gets a new generation. */
  public static DatasetIndexer into(String index) {
    return new DatasetIndexer(index);
  }

  /** A string or binary column; {@code a.b} names a nested one. Default: {@code text}. */
  public DatasetIndexer textColumn(String name) {
    textColumn = name;
    return this;
  }

  /** Default: {@code series}, or else the row's number. */
  public DatasetIndexer seriesColumn(String name) {
    seriesColumn = name;
    return this;
  }

  /** Default: {@code version}, or else 1, 2... */
  public DatasetIndexer versionColumn(String name) {
    versionColumn = name;
    return this;
  }

  /** Default: {@code time}, if there is one. */
  public DatasetIndexer timeColumn(String name) {
    timeColumn = name;
    return this;
  }

  /** How a string column spells times, such as {@code dd/MM/yyyy}. */
  public DatasetIndexer timeFormat(String pattern) {
    timeFormat = pattern;
    return this;
  }

  /** Leaves out bad rows and lists them, where one would otherwise fail the build. */
  public DatasetIndexer skipBad() {
    skipBad = true;
    return this;
  }

  /** Default: as in the last build, or else by the size of the input. */
  public DatasetIndexer shards(int count) {
    shards = count;
    return this;
  }

  /** Default: as in the last build, or else {@code auto}. */
  public DatasetIndexer engine(String name) {
    engine = name;
    return this;
  }

  /** Default: as in the last build, or else the engine's own. */
  public DatasetIndexer listing(String name) {
    listing = name;
    return this;
  }

  /**
   * {@code small}, {@code balanced} or {@code fast}. Default: as in the last build, or else
   * balanced.
   */
  public DatasetIndexer tune(String name) {
    tune = name;
    return this;
  }

  /**
   * Makes the index hold these rows and no others. Every row is parsed; only shards that changed
   * are stored. The Dataset may be evaluated twice, and must give the same rows each time.
   *
   * @param source the name that the documents will carry
   * @throws IndexingException for any failure
   */
  public IndexingResult index(String source, Dataset<Row> rows) {
    JavaSparkContext context =
        JavaSparkContext.fromSparkContext(rows.sparkSession().sparkContext());
    try (Cluster cluster = Cluster.of(context);
        Progress progress = Progress.silent()) {
      BuildOutcome outcome =
          IndexBuild.run(
              cluster,
              progress,
              new DatasetInput(source, rows, readOptions()),
              new BuildOptions(
                  index,
                  shards,
                  engine,
                  listing,
                  tune == null ? null : Tune.labelled(tune),
                  Assembly.AUTO,
                  Fingerprints.DEFAULT,
                  /* compact= */ false,
                  /* mend= */ false));
      Manifest manifest = outcome.manifest();
      return new IndexingResult(
          outcome.published(), stats(manifest), manifest.skipped(), progress.warnings());
    } catch (RuntimeException e) {
      throw new IndexingException(Failures.message(e), e);
    }
  }

  private ReadOptions readOptions() {
    return new ReadOptions(
        null,
        false,
        skipBad,
        List.of(),
        textColumn,
        seriesColumn,
        versionColumn,
        timeColumn,
        null,
        timeFormat);
  }

  private static IndexStats stats(Manifest manifest) {
    return new IndexStats(
        manifest.documents(),
        manifest.textBytes(),
        manifest.indexBytes(),
        manifest.shards().size(),
        manifest.engine(),
        manifest.generation());
  }
}
