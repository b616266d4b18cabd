package dev.varve.spark;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.varve.search.Filter;
import dev.varve.search.Query;
import dev.varve.search.VarveIndex;
import dev.varve.testing.Scan;
import dev.varve.testing.SharedSpark;
import java.nio.file.Path;
import java.sql.Timestamp;
import java.util.ArrayList;
import java.util.List;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Encoders;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.StructType;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The public API: a Dataset goes in, and the catalog and batch answers come out. */
class DatasetsTest {
  private static final SparkSession SPARK = SharedSpark.session();
  private static final StructType PAGES =
      StructType.fromDDL("url string, body string, time timestamp, other int");
  private static final List<String> BODIES = List.of("abab", "ababab é", "", "babble", "é é");
  private static final List<String> PATTERNS = List.of("ab", "é", "bab", "absent");

  @TempDir static Path folder;
  private static String index;

  /** Page i/2 has version i%2+1, so the bodies are in the index's order. */
  private static Dataset<Row> pages(int count) {
    List<Row> rows = new ArrayList<>();
    for (int i = count - 1; i >= 0; i--) {
      rows.add(RowFactory.create("page" + i / 2, BODIES.get(i), new Timestamp(1000L * i), i));
    }
    return SPARK.createDataFrame(rows, PAGES);
  }

  private static DatasetIndexer indexer(String location) {
    return DatasetIndexer.into(location).seriesColumn("url").textColumn("BODY");
  }

  @BeforeAll
  static void buildTwoGenerations() {
    index = folder.resolve("an index").toString();
    assertThat(indexer(index).shards(2).index("crawl", pages(3)).stats().documents()).isEqualTo(3);
    assertThat(indexer(index).index("crawl", pages(5)).stats().generation()).isEqualTo(2);
  }

  private static List<String> lines(Dataset<Row> rows, String... columns) {
    return rows.selectExpr(columns).collectAsList().stream().map(row -> row.mkString(" ")).toList();
  }

  @Test
  void theSameRowsPublishNothing() {
    assertThat(indexer(index).index("crawl", pages(5).coalesce(1)).published()).isFalse();
  }

  @Test
  void rowsWithoutASeriesAreNumberedAcrossPartitions() {
    Path other = folder.resolve("numbered");
    DatasetIndexer.into(other.toString())
        .index("list", SPARK.createDataset(BODIES, Encoders.STRING()).toDF("text"));
    try (VarveIndex opened = VarveIndex.open(other)) {
      assertThat(opened.documents(Query.of("é")))
          .map(hit -> hit.series())
          .containsExactly("2", "5");
    }
  }

  @Test
  void aWrongColumnGetsTheListOfThoseThereAre() {
    assertThatThrownBy(() -> DatasetIndexer.into(index).index("crawl", pages(1)))
        .isInstanceOf(IndexingException.class)
        .hasMessageContainingAll("url", "body");
  }

  @Test
  void theCatalogHasOneGenerationsRows() {
    assertThat(
            lines(
                IndexCatalog.read(SPARK, index, 1),
                "source",
                "series",
                "version",
                "unix_seconds(time)",
                "length",
                "follows"))
        .containsExactlyInAnyOrder(
            "crawl page0 1 0 4 null", "crawl page0 2 1 9 1", "crawl page1 1 2 0 null");
  }

  @Test
  void theCatalogHasTheColumnsOfItsFiles() {
    assertThat(IndexCatalog.read(SPARK, index).schema())
        .isEqualTo(SPARK.read().parquet(index + "/catalog").schema());
  }

  @Test
  void plainSqlReadsTheCatalog() {
    SPARK.sql(
        "CREATE OR REPLACE TEMPORARY VIEW manifest USING json OPTIONS (multiLine true, path '%s/generations/000002.json')"
            .formatted(index));
    Dataset<Row> totals =
        SPARK.sql(
            """
            SELECT count(*), sum(length) FROM parquet.`%s/catalog`
            WHERE 'catalog/' || _metadata.file_name IN (SELECT explode(catalog) FROM manifest)
            """
                .formatted(index));
    assertThat(lines(totals, "*")).containsExactly("5 24");
  }

  @Test
  void batchesAnswerAsAScan() {
    List<String> counts = new ArrayList<>();
    List<String> documents = new ArrayList<>();
    List<String> occurrences = new ArrayList<>();
    for (String pattern : PATTERNS) {
      int total = 0;
      for (int i = 0; i < BODIES.size(); i++) {
        List<Scan.Hit> hits =
            Scan.hits(List.of(BODIES.get(i).getBytes(UTF_8)), pattern.getBytes(UTF_8));
        String document = "%s page%s %s %s ".formatted(pattern, i / 2, i % 2 + 1, i);
        hits.forEach(hit -> occurrences.add(document + hit.offset()));
        if (!hits.isEmpty()) {
          documents.add(document + hits.size());
        }
        total += hits.size();
      }
      counts.add(pattern + " " + total);
    }

    Dataset<String> patterns = SPARK.createDataset(PATTERNS, Encoders.STRING());
    BatchSearch search = BatchSearch.in(index);
    String time = "unix_seconds(time)";
    assertThat(lines(search.counts(patterns, "value"), "*"))
        .containsExactlyInAnyOrderElementsOf(counts);
    assertThat(
            lines(search.documents(patterns, "value"), "value", "series", "version", time, "count"))
        .containsExactlyInAnyOrderElementsOf(documents);
    assertThat(
            lines(
                search.occurrences(patterns, "value"),
                "value",
                "series",
                "version",
                time,
                "offset"))
        .containsExactlyInAnyOrderElementsOf(occurrences);
  }

  @Test
  void aBatchTakesAGenerationQueriesAndALimit() {
    Dataset<byte[]> patterns =
        SPARK.createDataset(List.of("AB".getBytes(UTF_8)), Encoders.BINARY());
    BatchSearch search =
        BatchSearch.in(index)
            .generation(1)
            .queries(pattern -> Query.of(pattern).ignoringCase().where(Filter.all().latest()));
    assertThat(lines(search.counts(patterns, "value"), "count")).containsExactly("3");
    assertThat(lines(search.limit(2).occurrences(patterns, "value"), "offset")).hasSize(2);
  }

  @Test
  void aBatchRefusesWhatItCannotSearch() {
    BatchSearch search = BatchSearch.in(index);
    assertThatThrownBy(() -> search.counts(pages(1), "probe")).hasMessageContaining("url, body");
    assertThatThrownBy(() -> search.counts(pages(1), "other")).hasMessageContaining("is int");
    assertThatThrownBy(() -> search.documents(pages(1), "body")).hasMessageContaining("'time'");
    assertThatThrownBy(() -> search.counts(pages(3), "body").collectAsList())
        .hasMessageContaining("empty");
    assertThatThrownBy(() -> BatchSearch.in(folder.toString()).counts(pages(1), "body"))
        .hasMessageContaining("no Varve index");
  }
}
