package dev.varve.build.parts;

import dev.varve.build.parquet.ParquetOutput;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Map;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.MessageTypeParser;

/**
 * Stores a part as Parquet: a row for each {@link PartBlock}, compressed, and {@link Part#toFooter}
 * under {@code varve.part} in the file's metadata. Row groups are small, so a reader passes over
 * the blocks that it does not need by the statistics of the first column.
 */
final class PartFile implements PartWriter.Target {
  static final String FOOTER_KEY = "varve.part";

  private static final MessageType SCHEMA =
      MessageTypeParser.parseMessageType(
          "message block { required int32 kind; required binary data; }");
  private static final long ROW_GROUP_BYTES = 1 << 20;

  private final ParquetOutput output;

  PartFile(OutputStream target) throws IOException {
    output = ParquetOutput.ofLargeRows(target, SCHEMA, ROW_GROUP_BYTES);
  }

  @Override
  public void write(PartBlock block) throws IOException {
    output.write(block.kind().code, block.compressed());
  }

  void finish(Part part) throws IOException {
    output.finish(Map.of(FOOTER_KEY, part.toFooter()));
  }
}
