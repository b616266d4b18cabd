package dev.varve.input.table;

import static org.assertj.core.api.Assertions.assertThat;

import dev.varve.input.CollectingSink;
import dev.varve.input.InputException;
import dev.varve.input.ReaderFixture;
import dev.varve.input.Reading;
import dev.varve.input.Samples;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.ObjIntConsumer;
import java.util.stream.IntStream;
import org.apache.parquet.example.data.Group;
import org.apache.parquet.example.data.simple.NanoTime;
import org.apache.parquet.example.data.simple.SimpleGroup;
import org.apache.parquet.hadoop.ParquetWriter;
import org.apache.parquet.hadoop.example.ExampleParquetWriter;
import org.apache.parquet.hadoop.metadata.CompressionCodecName;
import org.apache.parquet.io.api.Binary;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.MessageTypeParser;
import org.junit.jupiter.api.Test;

class ParquetFormatTest extends ReaderFixture {
  private static final long ONE_GROUP = 1 << 30;

  @Test
  void readsNestedBinaryAndNullCells() throws IOException {
    String schema =
        "optional group Page { required int32 id; optional group rev { optional binary Body; } }"
            + " repeated binary tags;";
    byte[] raw = {0, (byte) 0xff};
    Path file =
        write(
            "a.parquet",
            schema,
            3,
            ONE_GROUP,
            (row, at) -> {
              if (at < 2) {
                Group revision = row.addGroup("Page").append("id", 70).addGroup("rev");
                revision.append("Body", Binary.fromConstantByteArray(at == 0 ? raw : new byte[0]));
              }
            });
    assertRefused(Reading.of(file), "no column 'text'", "'Page.id', 'Page.rev.Body', 'tags'");
    assertRefused(Reading.of(file).with("text-column", "tags"), "list or map");
    assertRefused(Reading.of(file).with("text-column", "page.id"), "int32, not string");
    CollectingSink sink =
        Reading.of(file)
            .with("text-column", "page.rev.body")
            .with("series-column", "page.id")
            .with("version-column", "page.id")
            .read();
    assertThat(Reading.describe(sink)).hasSize(3).startsWith("3 HIDDEN").endsWith("70@70=");
    assertThat(sink.documents().get(1).bytes()).isEqualTo(raw);
  }

  @Test
  void readsEveryTypeOfTime() throws IOException {
    String schema =
        "required binary text; required int96 legacy; required int32 day (DATE);"
            + " required int64 micros (TIMESTAMP(MICROS,true)); required int64 seconds;"
            + " required int64 nanos (TIMESTAMP(NANOS,false)); required binary spelled (STRING);"
            + " required double version;";
    long seconds = 1_706_659_200;
    Path file =
        write(
            "a.parquet",
            schema,
            1,
            ONE_GROUP,
            (row, at) ->
                row.append("text", "x")
                    .append("legacy", new NanoTime(2_460_341, 0))
                    .append("day", 19_753)
                    .append("micros", seconds * 1_000_000)
                    .append("seconds", seconds)
                    .append("nanos", seconds * 1_000_000_000)
                    .append("spelled", "2024-01-31")
                    .append("version", 20.0));
    for (String column : List.of("legacy", "day", "micros", "seconds", "nanos", "spelled")) {
      assertThat(Reading.of(file).with("time-column", column).documents())
          .as(column)
          .containsExactly("1@20 2024-01-31T00:00:00Z=x");
    }
  }

  @Test
  void rowNumbersAreExactHoweverTheFileIsSplit() throws IOException {
    String filler = "x".repeat(1000);
    List<String> expected =
        IntStream.range(0, 1500)
            .mapToObj(at -> (at + 1) + (at % 7 == 0 ? " HIDDEN" : "=" + at + filler))
            .toList();
    for (long groupBytes : new long[] {ONE_GROUP, 20_000}) {
      Path file =
          write(
              groupBytes + ".parquet",
              "optional binary text;",
              expected.size(),
              groupBytes,
              (row, at) -> {
                if (at % 7 != 0) {
                  row.add("text", at + filler);
                }
              });
      Reading reading = Reading.of(file).with("partitions", 4);
      assertThat(reading.plan().splits()).hasSize(4);
      assertThat(reading.documents().stream().sorted().toList())
          .isEqualTo(expected.stream().sorted().toList());
    }
  }

  @Test
  void aFolderOfPartsIsOneTable() throws IOException {
    for (String part : List.of("series=a%2Fb/part-10", "series=a%2Fb/part-2", "series=c/part-2")) {
      write(
          "table/" + part + ".parquet",
          "required binary text;",
          1,
          ONE_GROUP,
          (row, at) -> row.add("text", part.substring(part.indexOf('/') + 1)));
    }
    write("table/_SUCCESS", "");
    CollectingSink sink = Reading.of(folder.resolve("table")).read();
    assertThat(Reading.describe(sink)).containsExactly("a/b=part-2", "a/b=part-10", "c=part-2");
    assertThat(sink.documents()).allMatch(it -> it.revision().source().equals("table"));
    write("table/_delta_log/0.json", "{\"add\": 1}");
    assertRefused(Reading.of(folder.resolve("table")), "index the Dataset");
    write("iceberg/data/part-0.parquet", "");
    write("iceberg/metadata/v1.metadata.json", "{}");
    assertRefused(Reading.of(folder.resolve("iceberg")), "index the Dataset");
  }

  @Test
  void damageGivesAResultOrAClearError() throws IOException {
    byte[] clean =
        Files.readAllBytes(
            write(
                "a.parquet",
                "optional binary text; required int64 series;",
                40,
                ONE_GROUP,
                (row, at) -> row.append("text", "text " + at).append("series", at % 3L)));
    Path file = folder.resolve("b.parquet");
    assertRefused(
        Reading.of(Samples.write(file, Arrays.copyOf(clean, clean.length - 9))), "cut off");
    Random random = new Random(3);
    int refusals = 0;
    for (int round = 0; round < Integer.getInteger("mutations", 150); round++) {
      byte[] bytes = clean.clone();
      bytes[random.nextInt(bytes.length)] ^= (byte) (1 << random.nextInt(8));
      try {
        Reading.of(Samples.write(file, bytes)).read();
      } catch (InputException refusal) {
        assertThat(refusal).hasMessageStartingWith(file.toString());
        refusals++;
      }
    }
    assertThat(refusals).isPositive();
  }

  private Path write(
      String name, String fields, int rows, long groupBytes, ObjIntConsumer<Group> filler)
      throws IOException {
    MessageType schema = MessageTypeParser.parseMessageType("message row { " + fields + " }");
    Path file = folder.resolve(name);
    try (ParquetWriter<Group> writer =
        ExampleParquetWriter.builder(new org.apache.hadoop.fs.Path(file.toUri()))
            .withConf(Reading.HADOOP)
            .withType(schema)
            .withRowGroupSize(groupBytes)
            .withPageSize(8 << 10)
            .withCompressionCodec(CompressionCodecName.SNAPPY)
            .build()) {
      for (int at = 0; at < rows; at++) {
        Group row = new SimpleGroup(schema);
        filler.accept(row, at);
        writer.write(row);
      }
    }
    return file;
  }
}
