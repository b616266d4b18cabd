package dev.varve.store;

import static dev.varve.testing.Stores.assertFails;
import static dev.varve.testing.Stores.manifest;
import static dev.varve.testing.Stores.publish;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.varve.store.IndexException.Kind;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ManifestTest {
  private static final StoredFile FILE = new StoredFile("shards/a.varve", 5L << 32, 1);
  private static final Manifest FULL =
      new Manifest(
          42,
          Instant.ofEpochMilli(1_700_000_000_123L),
          new Manifest.Settings("auto", "climb", "fast"),
          Long.MIN_VALUE,
          3,
          new Manifest.Layout(
              List.of(
                  new Manifest.Layer(
                      List.of(
                          new Manifest.Shard(
                              FILE, "grammar", 3, 1L << 40, new Manifest.Times(-5, 7), FILE, null)),
                      List.of(new StoredFile("filters/b.varve", 9, 2))),
                  new Manifest.Layer(
                      List.of(
                          new Manifest.Shard(FILE, "fm", 0, 0, Manifest.Times.NONE, null, FILE)),
                      List.of())),
              List.of(FILE),
              16,
              "content"),
          List.of(
              new Manifest.Source("zürich 🜁", List.of(FILE), false),
              new Manifest.Source(
                  "grown", List.of(FILE, new StoredFile("graphs/c.varve", 8, 1)), false),
              new Manifest.Source("reads", List.of(), true)),
          List.of(new Manifest.Part("parts/x.parquet")),
          List.of("catalog/y"),
          List.of("a.csv, line 3: \"\n}\n \u001b"));

  @TempDir Path root;

  @Test
  void readsWhatWasWritten() {
    assertThat(ManifestReader.parse(ManifestWriter.toBytes(FULL), "m")).isEqualTo(FULL);
  }

  @Test
  void noticesEveryFlippedBitAndCutOffEnd() {
    byte[] intact = ManifestWriter.toBytes(FULL);
    for (int bit = 0; bit < intact.length * 8; bit++) {
      byte[] damaged = intact.clone();
      damaged[bit / 8] ^= (byte) (1 << (bit % 8));
      assertThatThrownBy(() -> ManifestReader.parse(damaged, "42.json"))
          .isInstanceOf(IndexException.class)
          .hasMessageContainingAll("42.json", "expected", "found");
    }
    for (int length = 0; length < intact.length; length++) {
      byte[] cut = Arrays.copyOf(intact, length);
      assertFails(Kind.CUT_OFF, () -> ManifestReader.parse(cut, "42.json"), "42.json");
    }
  }

  @Test
  void refusesANewerVersionButNotANewField() {
    byte[] newer = edited("\"format_version\" : 2", "\"format_version\" : 3");
    assertFails(Kind.TOO_NEW, () -> ManifestReader.parse(newer, "m"), "version 2", "version 3");
    byte[] extended = edited("\"engine\"", "\"later\" : [ 1.5, null, { } ], \"engine\"");
    assertThat(ManifestReader.parse(extended, "m")).isEqualTo(FULL);
  }

  @Test
  void refusesAMissingFieldAndAFileOutsideTheIndex() {
    byte[] lacking = edited("\"engine\"", "\"motor\"");
    assertFails(Kind.DAMAGED, () -> ManifestReader.parse(lacking, "m"), "no field engine");
    byte[] outside = edited("filters/b", "../b");
    assertFails(Kind.DAMAGED, () -> ManifestReader.parse(outside, "m"), "outside the index");
  }

  @Test
  void refusesLayersThatDoNotAddUp() {
    for (String count : List.of("0", "2")) {
      byte[] uneven = edited("{\"shards\":1", "{\"shards\":" + count);
      assertFails(Kind.DAMAGED, () -> ManifestReader.parse(uneven, "m"), "its layers");
    }
  }

  @Test
  void holdsNoCredentials() {
    byte[] written = ManifestWriter.toBytes(manifest(1, List.of(), "s3a://key:se/cret@bucket/a"));
    assertThat(new String(written, UTF_8)).contains("s3a://bucket/a").doesNotContain("cret");
  }

  @Test
  void findsGenerationsAmongOtherFiles() throws IOException {
    IndexStore store = IndexStore.open(root.toString(), Map.of());
    assertFails(Kind.MISSING, store::newest, "no Varve index at " + root);
    Manifest first = publish(store, 1);
    Manifest second = publish(store, 2);
    for (String stray : List.of(".DS_Store", "000002.json~", "7.json", "notes", "-00009.json")) {
      Files.writeString(root.resolve("generations").resolve(stray), "");
    }
    assertThat(store.generations()).containsExactly(1L, 2L);
    assertThat(store.newest()).isEqualTo(second);
    assertFails(Kind.MISSING, () -> store.manifest(9), "no generation 9; the newest is 2");

    Files.writeString(root.resolve("generations/000002.json"), "[]");
    assertFails(Kind.FOREIGN, store::newest, "000002.json");
    assertThat(store.manifest(1)).isEqualTo(first);
  }

  @Test
  void aFileIsNoIndex() throws IOException {
    Path file = Files.writeString(root.resolve("file"), "text");
    assertFails(Kind.MISSING, IndexStore.open(file.toString(), Map.of())::newest, "no Varve index");
  }

  private static byte[] edited(String from, String to) {
    String text = new String(ManifestWriter.toBytes(FULL), UTF_8).replace(from, to);
    String checksum = ManifestWriter.checksum(text.getBytes(UTF_8));
    return (ManifestWriter.OPENING + checksum + text.substring(ManifestWriter.CHECKED_FROM))
        .getBytes(UTF_8);
  }
}
