package dev.varve.input.table;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.util.UUID;
import org.apache.parquet.column.ColumnDescriptor;
import org.apache.parquet.column.ColumnReader;
import org.apache.parquet.column.impl.ColumnReaderImpl;
import org.apache.parquet.column.page.PageReadStore;
import org.apache.parquet.io.api.PrimitiveConverter;
import org.apache.parquet.schema.LogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.DateLogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.DecimalLogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.IntLogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.TimestampLogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.UUIDLogicalTypeAnnotation;
import org.apache.parquet.schema.PrimitiveType;
import org.jspecify.annotations.Nullable;

/** The values of one column in one row group, one for each row. */
final class ParquetCells {
  private static final long JULIAN_DAY_OF_1970 = 2_440_588;

  private final ColumnDescriptor column;
  private final @Nullable LogicalTypeAnnotation meaning;
  private final ColumnReader reader;
  private long left;
  private boolean started;

  ParquetCells(ColumnDescriptor column, PageReadStore rowGroup) {
    this.column = column;
    this.meaning = column.getPrimitiveType().getLogicalTypeAnnotation();
    this.left = rowGroup.getPageReader(column).getTotalValueCount();
    this.reader =
        new ColumnReaderImpl(
            column, rowGroup.getPageReader(column), new PrimitiveConverter() {}, null);
  }

  static boolean holdsBytes(PrimitiveType type) {
    return type.getPrimitiveTypeName().name().matches("BINARY|FIXED_LEN_BYTE_ARRAY")
        && !(type.getLogicalTypeAnnotation() instanceof DecimalLogicalTypeAnnotation);
  }

  void skip() {
    if (advance()) {
      reader.skip();
    }
  }

  @Nullable Object next() {
    if (!advance()) {
      return null;
    }
    return switch (column.getPrimitiveType().getPrimitiveTypeName()) {
      case BOOLEAN -> reader.getBoolean();
      case FLOAT -> reader.getFloat();
      case DOUBLE -> reader.getDouble();
      case INT32 ->
          number(isUnsigned() ? Integer.toUnsignedLong(reader.getInteger()) : reader.getInteger());
      case INT64 -> number(reader.getLong());
      case INT96 -> legacyTimestamp(reader.getBinary().toByteBuffer());
      case BINARY, FIXED_LEN_BYTE_ARRAY -> binary(reader.getBinary().getBytes());
    };
  }

  /** Moves to the next row, and returns whether it has a value. */
  private boolean advance() {
    if (left-- == 0) {
      throw new IllegalStateException("a column has fewer values than there are rows");
    }
    if (started) {
      reader.consume();
    }
    started = true;
    return reader.getCurrentDefinitionLevel() == column.getMaxDefinitionLevel();
  }

  private boolean isUnsigned() {
    return meaning instanceof IntLogicalTypeAnnotation integer && !integer.isSigned();
  }

  private Object number(long value) {
    if (meaning instanceof TimestampLogicalTypeAnnotation timestamp) {
      return Instant.EPOCH.plus(value, ChronoUnit.valueOf(timestamp.getUnit().name()));
    }
    if (meaning instanceof DateLogicalTypeAnnotation) {
      return LocalDate.ofEpochDay(value);
    }
    if (meaning instanceof DecimalLogicalTypeAnnotation decimal) {
      return BigDecimal.valueOf(value, decimal.getScale());
    }
    return isUnsigned() ? Long.toUnsignedString(value) : Long.toString(value);
  }

  private Object binary(byte[] value) {
    if (meaning instanceof DecimalLogicalTypeAnnotation decimal) {
      return new BigDecimal(new BigInteger(value), decimal.getScale());
    }
    ByteBuffer halves = ByteBuffer.wrap(value);
    return meaning instanceof UUIDLogicalTypeAnnotation
        ? new UUID(halves.getLong(), halves.getLong())
        : value;
  }

  private static Instant legacyTimestamp(ByteBuffer value) {
    long nanosOfDay = value.order(ByteOrder.LITTLE_ENDIAN).getLong();
    LocalDate day = LocalDate.ofEpochDay(value.getInt() - JULIAN_DAY_OF_1970);
    return day.atStartOfDay().toInstant(ZoneOffset.UTC).plusNanos(nanosOfDay);
  }
}
