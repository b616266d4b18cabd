package dev.varve.input.table;

import dev.varve.input.DocumentSink;
import dev.varve.input.InputException;
import dev.varve.input.ReadOptions;
import dev.varve.input.text.BadRecord;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.types.ArrayType;
import org.apache.spark.sql.types.BinaryType;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.MapType;
import org.apache.spark.sql.types.StringType;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;

/** Makes documents of the rows of a Dataset, as the table formats do of a file's. */
public final class RowDocuments implements Serializable {
  private static final long serialVersionUID = 1;

  private record Leaf(List<String> path, DataType type, boolean nullable) implements Serializable {}

  private final TableOrigin origin;
  private final boolean skipBad;
  private final EnumMap<Role, Leaf> leaves = new EnumMap<>(Role.class);

  /**
   * Finds the columns, on the driver.
   *
   * @throws InputException if one is missing or of an unfit type
   */
  public RowDocuments(String source, StructType schema, ReadOptions options) {
    this.origin = new TableOrigin(source, source, "", Map.of(), options.timeFormat());
    this.skipBad = options.skipBad();
    List<Leaf> all = new ArrayList<>();
    collect(new Leaf(List.of(), schema, false), all);
    new ColumnNames(all.stream().map(leaf -> String.join(".", leaf.path())).toList())
        .resolve(source, options, Set.of())
        .forEach((role, at) -> leaves.put(role, checked(source, role, all.get(at))));
  }

  /** The top-level columns that are read. Rows may be cut down to these. */
  public List<String> columns() {
    return leaves.values().stream().map(leaf -> leaf.path().get(0)).distinct().toList();
  }

  /** Whether a row may lack a series. If none can, any numbers that increase will do. */
  public boolean needsRowNumbers() {
    Leaf series = leaves.get(Role.SERIES);
    return series == null || series.nullable() || isText(series.type());
  }

  /** Reads one partition, on an executor. Rows are numbered from 1 across the Dataset. */
  public void read(long firstRowNumber, Iterator<Row> rows, DocumentSink sink) {
    RowWriter writer = new RowWriter(origin, sink);
    for (long next = firstRowNumber; rows.hasNext(); next++) {
      long number = next;
      Row row = rows.next();
      Map<Role, Object> cells = new EnumMap<>(Role.class);
      leaves.forEach((role, leaf) -> cells.compute(role, (key, none) -> cell(row, leaf)));
      try {
        writer.write(cells, number, () -> number);
      } catch (BadRecord bad) {
        String place = needsRowNumbers() ? "row " + number : null;
        new InputException(origin.namedSource(), place, bad.reason()).failOrSkip(skipBad, sink);
      }
    }
  }

  private static @Nullable Object cell(Row row, Leaf leaf) {
    Object value = row;
    for (String name : leaf.path()) {
      value = value instanceof Row struct ? struct.get(struct.fieldIndex(name)) : null;
    }
    if (value instanceof java.sql.Timestamp time) {
      return time.toInstant();
    }
    return value instanceof java.sql.Date day ? day.toLocalDate() : value;
  }

  private static void collect(Leaf column, List<Leaf> all) {
    if (!(column.type() instanceof StructType struct)) {
      all.add(column);
      return;
    }
    for (StructField field : struct.fields()) {
      List<String> path = Stream.concat(column.path().stream(), Stream.of(field.name())).toList();
      collect(new Leaf(path, field.dataType(), column.nullable() || field.nullable()), all);
    }
  }

  private static Leaf checked(String source, Role role, Leaf leaf) {
    DataType type = leaf.type();
    if (type instanceof ArrayType
        || type instanceof MapType
        || (role == Role.TEXT && !isText(type))) {
      String name = String.join(".", leaf.path());
      throw new InputException(source, null, role.unfit(name, type.simpleString()));
    }
    return leaf;
  }

  private static boolean isText(DataType type) {
    return type instanceof StringType || type instanceof BinaryType;
  }
}
