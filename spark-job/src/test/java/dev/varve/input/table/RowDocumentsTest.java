package dev.varve.input.table;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.varve.input.CollectingSink;
import dev.varve.input.InputException;
import dev.varve.input.Reading;
import java.sql.Timestamp;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.catalyst.expressions.GenericRowWithSchema;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;
import org.junit.jupiter.api.Test;

class RowDocumentsTest {
  private static final StructType PAGE = new StructType().add("Body", DataTypes.StringType);
  private static final StructType TABLE =
      new StructType()
          .add("page", PAGE)
          .add("series", DataTypes.LongType)
          .add("Time", DataTypes.TimestampType);

  @Test
  void mapsRowsAsTheTableFormatsDo() {
    RowDocuments documents =
        new RowDocuments("t", TABLE, Reading.of().with("text-column", "page.body").options());
    Timestamp noon = Timestamp.from(Instant.parse("2024-01-31T12:00:00Z"));
    List<Row> rows =
        List.of(
            row(TABLE, row(PAGE, "new"), 7L, noon),
            row(TABLE, row(PAGE, "old"), 7L, LocalDate.of(2020, 1, 1)),
            row(TABLE, null, null, null));
    CollectingSink sink = new CollectingSink();
    documents.read(11, rows.iterator(), sink);
    assertThat(Reading.describe(sink))
        .containsExactly("13 HIDDEN", "7 2020-01-01T00:00:00Z=old", "7 2024-01-31T12:00:00Z=new");
    assertThat(documents.columns()).containsExactly("page", "series", "Time");
    assertThat(documents.needsRowNumbers()).isTrue();
  }

  @Test
  void checksTheColumnsBeforeAnyRow() {
    assertThatThrownBy(() -> new RowDocuments("t", TABLE, Reading.of().options()))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("'page.Body', 'series', 'Time'");
    assertThatThrownBy(
            () ->
                new RowDocuments("t", TABLE, Reading.of().with("text-column", "series").options()))
        .hasMessageContaining("bigint, not string or binary");
  }

  private static Row row(StructType schema, Object... cells) {
    return new GenericRowWithSchema(cells, schema);
  }
}
