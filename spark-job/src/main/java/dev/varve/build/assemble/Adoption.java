package dev.varve.build.assemble;

import dev.varve.build.flow.Sent;
import dev.varve.build.flow.Task;
import dev.varve.build.flow.Workers;
import dev.varve.build.parts.ContentDigest;
import dev.varve.build.runtime.Failures;
import dev.varve.build.runtime.Stage;
import dev.varve.build.series.Origin;
import dev.varve.build.series.TrackedSeries;
import dev.varve.documents.DocumentTable;
import dev.varve.documents.SettledSeries;
import dev.varve.documents.StoredSeries;
import dev.varve.engine.TextIndex;
import dev.varve.filter.FilterShape;
import dev.varve.grammar.Corpus;
import dev.varve.grammar.Fingerprints;
import dev.varve.grammar.Grammar;
import dev.varve.grammar.Parser;
import dev.varve.store.IndexException;
import dev.varve.store.Manifest;
import dev.varve.store.section.Container;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Gives the shards of format 1 what later ones are born with: ledgers, times and a common filter.
 * The shards themselves stay as they are, but each is read through once.
 */
public final class Adoption {
  private static final int CHUNK_BYTES = 1 << 20;
  private static final long MEMO_BYTES = 32L << 20;

  private Adoption() {}

  /** Returns the layer with them. A shard that cannot be read stays without a ledger. */
  public static Manifest.Layer adopt(
      Workers workers, Manifest.Layer layer, Recipe recipe, long grammarSize, Stage stage) {
    int count = layer.shards().size();
    Filters filters = new Filters();
    filters.add(
        Filters.newColumns(count),
        List.of(),
        count == 1 ? null : FilterShape.of(grammarSize, count));
    Sent<Manifest.Shard> adopted =
        workers.each(
            layer.shards(),
            (task, shard) -> adopt(task, shard, recipe, filters),
            shard -> stage.finished(shard.textBytes()));
    return filters.write(workers, adopted.lane(0), adopted.results()).get(0);
  }

  private static Manifest.Shard adopt(
      Task task, Manifest.Shard shard, Recipe recipe, Filters filters) {
    Container file;
    try {
      file = task.store().open(shard.file(), recipe.engine().format());
      file.sectionSizes().keySet().forEach(file::section);
    } catch (IndexException e) {
      Failures.rethrowUnlessDamage(e);
      filters
          .column(task.number(), Corpus.parse(List.of(), recipe.fingerprints()), recipe)
          .slices()
          .forEach(slice -> task.send(0, slice));
      return shard;
    }
    Corpus corpus = parse(recipe.engine().open(file), recipe.fingerprints());
    List<TrackedSeries> shares = track(StoredSeries.of(new DocumentTable(file)), corpus);
    return Companions.write(
            task.store(), shares, corpus, filters.column(task.number(), corpus, recipe))
        .join(task, shard.file(), shard.engine(), corpus);
  }

  private static Corpus parse(TextIndex texts, Fingerprints fingerprints) {
    Grammar grammar = new Grammar(fingerprints);
    Parser parser = new Parser(grammar, MEMO_BYTES);
    byte[] chunk = new byte[CHUNK_BYTES];
    int[] roots = new int[texts.documentCount()];
    for (int document = 0; document < roots.length; document++) {
      for (long from = 0; from < texts.length(document); from += chunk.length) {
        int count = (int) Math.min(chunk.length, texts.length(document) - from);
        texts.extract(document, from, chunk, 0, count);
        parser.write(chunk, 0, count);
      }
      roots[document] = parser.endText();
    }
    return new Corpus(grammar, roots);
  }

  private static List<TrackedSeries> track(List<SettledSeries> stored, Corpus corpus) {
    ContentDigest digests = new ContentDigest(corpus.grammar());
    List<TrackedSeries> shares = new ArrayList<>();
    for (SettledSeries series : stored) {
      List<Origin> origins =
          IntStream.of(series.inputIndexes())
              .mapToObj(document -> new Origin(0, 0, digests.of(corpus.root(document)), null))
              .toList();
      shares.add(
          new TrackedSeries(
              series, TrackedSeries.linked(series, origins), new int[series.size()], false));
    }
    return shares;
  }
}
