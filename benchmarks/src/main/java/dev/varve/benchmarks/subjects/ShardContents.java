package dev.varve.benchmarks.subjects;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.varve.documents.DocumentTable;
import dev.varve.engine.Engine;
import dev.varve.engine.TextIndex;
import dev.varve.engine.registry.Engines;
import dev.varve.grammar.Fingerprints;
import dev.varve.grammar.ParsedPattern;
import dev.varve.search.Document;
import dev.varve.store.IndexStore;
import dev.varve.store.Manifest;
import dev.varve.store.section.Container;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Tells which shard files hold something by looking into each, with no filter or directory. */
public final class ShardContents implements AutoCloseable {
  private record Opened(String file, DocumentTable documents, TextIndex text) {}

  private final IndexStore store;
  private final Fingerprints fingerprints;
  private final List<Opened> shards = new ArrayList<>();

  public ShardContents(Path index) {
    store = IndexStore.open(index.toString(), Map.of());
    Manifest manifest = store.newest();
    fingerprints = new Fingerprints(manifest.fingerprintSeed(), manifest.fingerprintBits());
    for (Manifest.Shard shard : manifest.shards()) {
      Engine engine = Engines.named(shard.engine());
      Container file = store.open(shard.file(), engine.format());
      shards.add(new Opened(shard.file().name(), new DocumentTable(file), engine.open(file)));
    }
  }

  public Set<String> files() {
    return where(shard -> true);
  }

  public Set<String> withPattern(String pattern) {
    ParsedPattern parsed = new ParsedPattern(pattern.getBytes(UTF_8), fingerprints);
    return where(shard -> shard.text().find(parsed).count() > 0);
  }

  /** Those with any version of a document's series. */
  public Set<String> withSeries(Document document) {
    return where(shard -> versions(shard.documents(), document).findAny().isPresent());
  }

  public Set<String> withDocument(Document document) {
    return where(
        shard -> versions(shard.documents(), document).anyMatch(document.version()::equals));
  }

  private static Stream<String> versions(DocumentTable table, Document document) {
    byte[] name = document.seriesBytes();
    return IntStream.range(0, table.firstSeries(table.sourceCount()))
        .filter(series -> Arrays.equals(table.seriesName(series), name))
        .filter(series -> table.sourceName(table.sourceOf(series)).equals(document.source()))
        .flatMap(
            series -> IntStream.range(table.firstDocument(series), table.firstDocument(series + 1)))
        .mapToObj(table::version);
  }

  private Set<String> where(Predicate<Opened> holds) {
    return shards.stream().filter(holds).map(Opened::file).collect(Collectors.toSet());
  }

  @Override
  public void close() {
    store.close();
  }
}
