package dev.varve.benchmarks.suites;

import dev.varve.benchmarks.results.Names;
import dev.varve.benchmarks.subjects.Launcher;
import dev.varve.benchmarks.subjects.QueryJob;
import dev.varve.benchmarks.workload.Sampler;
import dev.varve.benchmarks.workload.Text;
import dev.varve.benchmarks.workload.Workload;
import dev.varve.search.Document;
import dev.varve.search.Filter;
import dev.varve.search.VarveIndex;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/**
 * A corpus with its default index, its exported text and its patterns.
 *
 * @param checksum tells this text from one that an earlier run exported
 */
record Prepared(
    String name,
    List<String> arguments,
    Path index,
    Text text,
    String checksum,
    Workload workload) {
  private static final String TEXT = "text";
  private static final String CHECKSUM = "text.checksum";
  private static final String SOURCE = "text.source";
  private static final String WORKLOAD = "workload";

  /** Builds and exports, unless an earlier run did and may stand. Empty if that failed. */
  static Optional<Prepared> of(Bench bench, NamedInput corpus, boolean rebuild) throws IOException {
    String name = corpus.name();
    Path folder = bench.folder(name);
    Path index = bench.index(name, Names.VARVE);
    List<String> arguments = corpus.buildArguments(bench.settings().refs);
    if (rebuild || !Stamp.holds(folder.resolve(SOURCE), arguments.toString())) {
      Files.deleteIfExists(folder.resolve(SOURCE));
      if (!bench.build(name, arguments)
          || !bench
              .results()
              .step(name, Names.VARVE, "export", sheet -> export(bench, index, folder))) {
        return Optional.empty();
      }
      Files.writeString(folder.resolve(SOURCE), arguments.toString());
    }
    return Optional.of(
        new Prepared(
            name,
            arguments,
            index,
            new Text(folder.resolve(TEXT)),
            Files.readString(folder.resolve(CHECKSUM)),
            Workload.read(folder.resolve(WORKLOAD))));
  }

  QueryJob queries(Path variantIndex, Workload patterns, boolean thorough) {
    return new QueryJob(variantIndex.toFile(), text.file().toFile(), patterns, thorough);
  }

  /** Whether a peer's folder holds a finished index of this text. */
  boolean isIndexedIn(Path folder) throws IOException {
    return Stamp.holds(folder.resolve(CHECKSUM), checksum);
  }

  void markIndexedIn(Path folder) throws IOException {
    Files.writeString(folder.resolve(CHECKSUM), checksum);
  }

  /** Printable 32-byte patterns for command lines, which cannot overlap themselves. */
  List<String> phrases(int count) throws IOException {
    List<String> phrases = new Sampler(text).words(32, count, "\\w[ -~]*");
    if (phrases.isEmpty()) {
      throw new IOException("found no printable pattern of 32 bytes in the text");
    }
    return phrases;
  }

  private static void export(Bench bench, Path index, Path folder) throws IOException {
    long[] lengths;
    try (VarveIndex opened = Launcher.open(index)) {
      lengths = opened.documents(Filter.all()).mapToLong(Document::length).toArray();
    }
    Path exported = bench.programs().run(bench.varve().command("export", index)).outputFile();
    String checksum;
    try (InputStream input = Files.newInputStream(exported)) {
      checksum = Long.toHexString(Text.write(input, lengths, folder.resolve(TEXT)));
    }
    Files.delete(exported);
    if (!Stamp.holds(folder.resolve(CHECKSUM), checksum)) {
      Workload.sample(new Text(folder.resolve(TEXT))).write(folder.resolve(WORKLOAD));
      Files.writeString(folder.resolve(CHECKSUM), checksum);
    }
  }
}
