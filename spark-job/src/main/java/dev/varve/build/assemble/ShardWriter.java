package dev.varve.build.assemble;

import dev.varve.build.parts.Merger;
import dev.varve.build.parts.Rows;
import dev.varve.build.runtime.BuildException;
import dev.varve.build.runtime.Threads;
import dev.varve.documents.CommitHistory;
import dev.varve.documents.DocumentLayout;
import dev.varve.engine.ShardFilter;
import dev.varve.engine.shard.ShardContent;
import dev.varve.grammar.Corpus;
import dev.varve.store.Area;
import dev.varve.store.IndexStore;
import dev.varve.store.StoredFile;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Future;

/** Cuts one shard from a merged grammar and stores it, wherever that grammar is. */
record ShardWriter(IndexStore store, Recipe recipe, List<CommitHistory> histories) {

  /**
   * The filter and the catalog are written beside the engine, which cannot always use all cores.
   */
  BuiltShard write(ShardOrder order, Merger merged, int threads) {
    Rows rows = merged.rows(order.number());
    DocumentLayout layout = settle(rows);
    ShardContent content = new ShardContent(layout, merged.grammar(), rows.roots());
    Corpus corpus = content.corpus();
    CompletableFuture<StoredFile> shard = new CompletableFuture<>();
    Future<Optional<StoredFile>> filter =
        Threads.start("varve-catalog", () -> writeRest(order, layout, corpus, shard));
    try {
      shard.complete(
          store.write(
              Area.SHARDS,
              sections -> content.writeTo(sections, recipe.engine(), recipe.listing(), threads)));
    } finally {
      shard.cancel(false);
    }
    return new BuiltShard(
        order, shard.join(), Threads.await(filter).orElse(null), layout.size(), corpus.textBytes());
  }

  private Optional<StoredFile> writeRest(
      ShardOrder order, DocumentLayout layout, Corpus corpus, Future<StoredFile> shard) {
    Optional<StoredFile> filter =
        order.filtered()
            ? Optional.of(
                store.write(Area.FILTERS, sections -> ShardFilter.write(corpus, sections)))
            : Optional.empty();
    store.writeFile(
        Area.CATALOG,
        target -> {
          Catalog.write(layout, corpus, target);
          return BuiltShard.catalogName(Threads.await(shard));
        });
    return filter;
  }

  private DocumentLayout settle(Rows rows) {
    try {
      return DocumentLayout.settle(rows.revisions(), histories);
    } catch (IllegalArgumentException e) {
      throw new BuildException(BuildException.REFUSED, String.valueOf(e.getMessage()));
    }
  }
}
