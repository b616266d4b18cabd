package dev.varve.store;

import static dev.varve.store.ManifestWriter.CHECKED_FROM;
import static dev.varve.store.ManifestWriter.FORMAT_VERSION;
import static dev.varve.store.ManifestWriter.OPENING;
import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;

/** Checks and reads what {@link ManifestWriter} wrote. Fields that it does not know are ignored. */
final class ManifestReader {
  private ManifestReader() {}

  static Manifest parse(byte[] bytes, String location) {
    check(bytes, location);
    try {
      JsonObject json = JsonObject.parse(bytes);
      long version = json.number("format_version");
      if (version > FORMAT_VERSION) {
        throw IndexException.tooNew(location, FORMAT_VERSION, version);
      }
      return manifest(json, version);
    } catch (IOException e) {
      throw IndexException.damaged(location, "a manifest", IndexException.reason(e));
    }
  }

  private static void check(byte[] bytes, String location) {
    String start = new String(bytes, 0, Math.min(bytes.length, CHECKED_FROM), ISO_8859_1);
    if (!start.startsWith(OPENING) && !OPENING.startsWith(start)) {
      throw IndexException.mismatch(
          IndexException.Kind.FOREIGN,
          location + " is not a Varve manifest",
          "it to start with its checksum",
          "other bytes");
    }
    if (bytes.length < CHECKED_FROM
        || !new String(bytes, bytes.length - 3, 3, ISO_8859_1).equals("\n}\n")) {
      throw IndexException.cutOff(
          location, "a closing brace and a new line", "the end after " + bytes.length + " bytes");
    }
    String stored = start.substring(OPENING.length());
    String actual = ManifestWriter.checksum(bytes);
    if (!stored.equals(actual)) {
      throw IndexException.damaged(
          location, "checksum " + stored.replaceAll("\\P{Alnum}", "?"), actual);
    }
  }

  private static Manifest manifest(JsonObject json, long version) throws IOException {
    Manifest.Settings settings =
        new Manifest.Settings(
            json.text("engine"),
            json.text("listing"),
            json.has("tune") ? json.text("tune") : "balanced");
    List<Manifest.Shard> shards = new ArrayList<>();
    for (JsonObject shard : json.list("shards", JsonObject.class)) {
      shards.add(
          new Manifest.Shard(
              file(shard, "file"),
              shard.has("engine") ? shard.text("engine") : settings.engine(),
              shard.number("documents"),
              shard.number("text_bytes"),
              version == 1
                  ? Manifest.Times.UNKNOWN
                  : new Manifest.Times(shard.number("first_second"), shard.number("last_second")),
              shard.has("ledger") ? file(shard, "ledger") : null,
              shard.has("filter") ? file(shard, "filter") : null));
    }
    List<Manifest.Source> sources = new ArrayList<>();
    for (JsonObject source : json.list("sources", JsonObject.class)) {
      sources.add(
          new Manifest.Source(
              source.text("name"), graph(source), source.get("upper_cased", Boolean.class)));
    }
    List<Manifest.Part> parts = new ArrayList<>();
    for (JsonObject part : json.list("parts", JsonObject.class)) {
      parts.add(new Manifest.Part(part.text("file")));
    }
    return new Manifest(
        json.number("generation"),
        Instant.ofEpochMilli(json.number("time_millis")),
        settings,
        json.number("fingerprint_seed"),
        (int) json.number("fingerprint_bits"),
        version == 1 ? Manifest.Layout.of(shards) : layout(json, shards),
        sources,
        parts,
        json.list("catalog", String.class),
        json.list("skipped", String.class));
  }

  private static Manifest.Layout layout(JsonObject json, List<Manifest.Shard> shards)
      throws IOException {
    List<Manifest.Layer> layers = new ArrayList<>();
    int first = 0;
    for (JsonObject layer : json.list("layers", JsonObject.class)) {
      long count = layer.number("shards");
      if (count < 0 || count > shards.size() - first) {
        throw new IOException("more shards in its layers than it lists");
      }
      layers.add(
          new Manifest.Layer(shards.subList(first, first + (int) count), files(layer, "filter")));
      first += (int) count;
    }
    if (first < shards.size()) {
      throw new IOException("a shard outside its layers");
    }
    return new Manifest.Layout(
        layers,
        files(json, "directory"),
        json.has("asked_shards") ? (int) json.number("asked_shards") : null,
        json.has("placement") ? json.text("placement") : null);
  }

  private static List<StoredFile> graph(JsonObject source) throws IOException {
    List<StoredFile> files = new ArrayList<>();
    if (source.has("graph")) {
      files.add(file(source, "graph"));
    }
    if (source.has("graph_additions")) {
      files.addAll(files(source, "graph_additions"));
    }
    return files;
  }

  private static List<StoredFile> files(JsonObject owner, String field) throws IOException {
    List<StoredFile> files = new ArrayList<>();
    for (JsonObject file : owner.list(field, JsonObject.class)) {
      files.add(file(file));
    }
    return files;
  }

  private static StoredFile file(JsonObject owner, String field) throws IOException {
    return file(owner.get(field, JsonObject.class));
  }

  private static StoredFile file(JsonObject file) throws IOException {
    String name = file.text("name");
    if (name.startsWith("/") || name.contains("..") || name.contains(":")) {
      throw new IOException("a file outside the index");
    }
    long version = file.has("format_version") ? file.number("format_version") : 1;
    return new StoredFile(name, file.number("bytes"), (int) Math.min(version, Integer.MAX_VALUE));
  }
}
