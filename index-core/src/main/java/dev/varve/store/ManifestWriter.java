package dev.varve.store;

import static java.nio.charset.StandardCharsets.US_ASCII;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.util.MinimalPrettyPrinter;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.HexFormat;
import java.util.List;
import java.util.zip.CRC32C;
import org.jspecify.annotations.Nullable;

/**
 * Writes a manifest as one JSON object in UTF-8; docs/index-layout.md lists the fields. In every
 * format version the file begins with {@link #OPENING} and 8 hex digits, the CRC-32C of all the
 * bytes after them. URIs lose their user and password on the way.
 */
final class ManifestWriter {
  static final long FORMAT_VERSION = 2;
  static final String OPENING = "{\n  \"crc32c\" : \"";
  static final int CHECKED_FROM = OPENING.length() + 8;

  private final JsonGenerator json;

  private ManifestWriter(JsonGenerator json) {
    this.json = json;
  }

  static byte[] toBytes(Manifest manifest) {
    ByteArrayOutputStream written = new ByteArrayOutputStream();
    try (JsonGenerator json = new JsonFactory().createGenerator(written)) {
      json.setPrettyPrinter(new EntryLines());
      new ManifestWriter(json).write(manifest);
      json.writeRaw('\n');
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    byte[] bytes = written.toByteArray();
    System.arraycopy(checksum(bytes).getBytes(US_ASCII), 0, bytes, OPENING.length(), 8);
    return bytes;
  }

  static String checksum(byte[] manifest) {
    CRC32C checksum = new CRC32C();
    checksum.update(manifest, CHECKED_FROM, manifest.length - CHECKED_FROM);
    return HexFormat.of().toHexDigits((int) checksum.getValue());
  }

  private void write(Manifest manifest) throws IOException {
    json.writeStartObject();
    text("crc32c", "00000000");
    json.writeNumberField("format_version", FORMAT_VERSION);
    json.writeNumberField("generation", manifest.generation());
    json.writeNumberField("time_millis", manifest.time().toEpochMilli());
    text("engine", manifest.settings().engine());
    text("listing", manifest.settings().listing());
    text("tune", manifest.settings().tune());
    json.writeNumberField("fingerprint_seed", manifest.fingerprintSeed());
    json.writeNumberField("fingerprint_bits", manifest.fingerprintBits());

    layout(manifest.layout());
    objects("shards", manifest.shards(), this::shard);
    objects("sources", manifest.sources(), this::source);
    objects("parts", manifest.parts(), part -> text("file", part.file()));
    texts("catalog", manifest.catalog());
    texts("skipped", manifest.skipped());
    json.writeEndObject();
  }

  private void layout(Manifest.Layout layout) throws IOException {
    if (layout.askedShards() != null) {
      json.writeNumberField("asked_shards", layout.askedShards());
    }
    if (layout.placement() != null) {
      text("placement", layout.placement());
    }
    objects("layers", layout.layers(), this::layer);
    objects("directory", layout.directory(), this::fileFields);
  }

  private void layer(Manifest.Layer layer) throws IOException {
    json.writeNumberField("shards", layer.shards().size());
    objects("filter", layer.filter(), this::fileFields);
  }

  private void shard(Manifest.Shard shard) throws IOException {
    file("file", shard.file());
    text("engine", shard.engine());
    json.writeNumberField("documents", shard.documents());
    json.writeNumberField("text_bytes", shard.textBytes());
    json.writeNumberField("first_second", shard.times().first());
    json.writeNumberField("last_second", shard.times().last());
    file("ledger", shard.ledger());
    file("filter", shard.filter());
  }

  private void source(Manifest.Source source) throws IOException {
    text("name", source.name());
    List<StoredFile> graph = source.graph();
    file("graph", graph.isEmpty() ? null : graph.get(0));
    if (graph.size() > 1) {
      objects("graph_additions", graph.subList(1, graph.size()), this::fileFields);
    }
    json.writeBooleanField("upper_cased", source.upperCased());
  }

  /** A line for each field and for each entry of a list, which keeps thousands of shards small. */
  @SuppressWarnings("serial") // Never serialized.
  private static final class EntryLines extends MinimalPrettyPrinter {
    private int depth;

    @Override
    public void writeStartObject(JsonGenerator json) throws IOException {
      json.writeRaw(depth++ == 0 ? "{\n  " : "{");
    }

    @Override
    public void writeEndObject(JsonGenerator json, int entries) throws IOException {
      json.writeRaw(--depth == 0 ? "\n}" : "}");
    }

    @Override
    public void writeObjectFieldValueSeparator(JsonGenerator json) throws IOException {
      json.writeRaw(depth == 1 ? " : " : ":");
    }

    @Override
    public void writeObjectEntrySeparator(JsonGenerator json) throws IOException {
      json.writeRaw(depth == 1 ? ",\n  " : ",");
    }

    @Override
    public void beforeArrayValues(JsonGenerator json) throws IOException {
      json.writeRaw(depth == 1 ? "\n    " : "");
    }

    @Override
    public void writeArrayValueSeparator(JsonGenerator json) throws IOException {
      json.writeRaw(depth == 1 ? ",\n    " : ",");
    }
  }

  private interface Fields<T> {
    void write(T value) throws IOException;
  }

  private <T> void objects(String field, List<T> values, Fields<T> fields) throws IOException {
    json.writeArrayFieldStart(field);
    for (T value : values) {
      json.writeStartObject();
      fields.write(value);
      json.writeEndObject();
    }
    json.writeEndArray();
  }

  private void file(String field, @Nullable StoredFile file) throws IOException {
    if (file != null) {
      json.writeObjectFieldStart(field);
      fileFields(file);
      json.writeEndObject();
    }
  }

  private void fileFields(StoredFile file) throws IOException {
    text("name", file.name());
    json.writeNumberField("bytes", file.bytes());
    json.writeNumberField("format_version", file.formatVersion());
  }

  private void texts(String field, List<String> values) throws IOException {
    json.writeArrayFieldStart(field);
    for (String value : values) {
      json.writeString(Locations.withoutSecrets(value));
    }
    json.writeEndArray();
  }

  private void text(String field, String value) throws IOException {
    json.writeStringField(field, Locations.withoutSecrets(value));
  }
}
