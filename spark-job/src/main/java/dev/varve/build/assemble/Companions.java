package dev.varve.build.assemble;

import dev.varve.build.flow.Task;
import dev.varve.build.series.Ledger;
import dev.varve.build.series.TrackedSeries;
import dev.varve.documents.Revision;
import dev.varve.grammar.Corpus;
import dev.varve.store.IndexStore;
import dev.varve.store.Manifest;
import dev.varve.store.StoredFile;
import java.util.List;

/** What goes with a shard: its ledger, its file in the catalog and its column of the filter. */
record Companions(StoredFile ledger, Manifest.Times times, Filters.Column column) {
  /** Stores the first two. */
  static Companions write(
      IndexStore store, List<TrackedSeries> shares, Corpus corpus, Filters.Column column) {
    StoredFile ledger = Ledger.write(store, shares);
    Catalog.write(store, ledger, shares);
    Manifest.Times times = Manifest.Times.NONE;
    for (TrackedSeries share : shares) {
      for (Revision document : share.settled().documents()) {
        times = times.with(document.time());
      }
    }
    return new Companions(ledger, times, column);
  }

  /** Sends the column on its way, and describes the shard. */
  Manifest.Shard join(Task task, StoredFile file, String engine, Corpus corpus) {
    column.slices().forEach(slice -> task.send(0, slice));
    return new Manifest.Shard(
        file, engine, corpus.documentCount(), corpus.textBytes(), times, ledger, null);
  }
}
