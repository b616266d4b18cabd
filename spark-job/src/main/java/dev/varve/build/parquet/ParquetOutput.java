package dev.varve.build.parquet;

import java.io.IOException;
import java.io.OutputStream;
import java.util.HashMap;
import java.util.Map;
import org.apache.hadoop.conf.Configuration;
import org.apache.parquet.hadoop.ParquetWriter;
import org.apache.parquet.hadoop.api.WriteSupport;
import org.apache.parquet.hadoop.metadata.CompressionCodecName;
import org.apache.parquet.io.api.Binary;
import org.apache.parquet.io.api.RecordConsumer;
import org.apache.parquet.schema.MessageType;
import org.jspecify.annotations.Nullable;

/** Writes rows of a flat schema to a stream, which it leaves open. */
public final class ParquetOutput {
  private static final long TABLE_ROW_GROUP_BYTES = 32L << 20;
  private static final int STATISTICS_BYTES = 16;

  private final ParquetWriter<@Nullable Object[]> writer;
  private final Map<String, String> metadata;

  private ParquetOutput(Builder builder) throws IOException {
    writer = builder.withConf(new Configuration(false)).build();
    metadata = builder.support.metadata;
  }

  /** For many small rows that SQL will read. */
  public static ParquetOutput ofTable(OutputStream target, MessageType schema) throws IOException {
    return new ParquetOutput(
        new Builder(target, schema)
            .withCompressionCodec(CompressionCodecName.SNAPPY)
            .withRowGroupSize(TABLE_ROW_GROUP_BYTES));
  }

  /** For rows of bytes that are packed already, and so large that each may fill a row group. */
  public static ParquetOutput ofLargeRows(
      OutputStream target, MessageType schema, long rowGroupBytes) throws IOException {
    return new ParquetOutput(
        new Builder(target, schema)
            .withRowGroupSize(rowGroupBytes)
            .withMinRowCountForPageSizeCheck(1)
            .withMaxRowCountForPageSizeCheck(1)
            .withDictionaryEncoding(false)
            .withStatisticsTruncateLength(STATISTICS_BYTES)
            .withPageWriteChecksumEnabled(true));
  }

  /** Takes a value for each column: null, a boolean, an int, a long, a string or bytes. */
  public void write(@Nullable Object... row) throws IOException {
    writer.write(row);
  }

  /** Ends the file, with entries for its footer. */
  public void finish(Map<String, String> footer) throws IOException {
    metadata.putAll(footer);
    writer.close();
  }

  private static final class Builder extends ParquetWriter.Builder<@Nullable Object[], Builder> {
    private final Support support;

    Builder(OutputStream target, MessageType schema) {
      super(new StreamOutputFile(target));
      support = new Support(schema);
    }

    @Override
    protected Builder self() {
      return this;
    }

    @Override
    protected WriteSupport<@Nullable Object[]> getWriteSupport(Configuration unused) {
      return support;
    }
  }

  private static final class Support extends WriteSupport<@Nullable Object[]> {
    private final MessageType schema;
    private final Map<String, String> metadata = new HashMap<>();

    @SuppressWarnings("NullAway.Init") // Parquet calls prepareForWrite before the first row.
    private RecordConsumer consumer;

    Support(MessageType schema) {
      this.schema = schema;
    }

    @Override
    public WriteContext init(Configuration unused) {
      return new WriteContext(schema, Map.of());
    }

    @Override
    public void prepareForWrite(RecordConsumer consumer) {
      this.consumer = consumer;
    }

    @Override
    public void write(@Nullable Object[] row) {
      consumer.startMessage();
      for (int column = 0; column < row.length; column++) {
        Object value = row[column];
        if (value != null) {
          consumer.startField(schema.getFieldName(column), column);
          add(value);
          consumer.endField(schema.getFieldName(column), column);
        }
      }
      consumer.endMessage();
    }

    private void add(Object value) {
      if (value instanceof Boolean flag) {
        consumer.addBoolean(flag);
      } else if (value instanceof Integer number) {
        consumer.addInteger(number);
      } else if (value instanceof Long number) {
        consumer.addLong(number);
      } else if (value instanceof String text) {
        consumer.addBinary(Binary.fromString(text));
      } else {
        consumer.addBinary(Binary.fromConstantByteArray((byte[]) value));
      }
    }

    @Override
    public FinalizedWriteContext finalizeWrite() {
      return new FinalizedWriteContext(metadata);
    }
  }
}
