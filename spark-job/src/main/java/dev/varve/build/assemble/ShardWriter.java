package dev.varve.build.assemble;

import dev.varve.build.flow.Message;
import dev.varve.build.flow.Step;
import dev.varve.build.flow.Task;
import dev.varve.build.parts.Size;
import dev.varve.build.runtime.Resources;
import dev.varve.build.runtime.Threads;
import dev.varve.build.series.TrackedSeries;
import dev.varve.documents.DocumentLayout;
import dev.varve.engine.shard.ShardContent;
import dev.varve.grammar.Corpus;
import dev.varve.store.IndexStore;
import dev.varve.store.Manifest;
import dev.varve.store.StoredFile;
import java.util.Iterator;
import java.util.List;
import java.util.concurrent.Future;

/**
 * The step that merges and stores a shard, with all that goes with it.
 *
 * @param written the shards' numbers, by task
 * @param mostGrammar what no shard's merged grammar should be larger than
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record ShardWriter(Sizing sizing, Filters filters, int[] written, long mostGrammar)
    implements Step<Iterator<Message>, Manifest.Shard> {
  /** Shared by the tasks of a process, as its heap is. */
  private static final HeapGate GATE = new HeapGate(Resources.here(1).heap());

  @Override
  public Manifest.Shard run(Task task, Iterator<Message> messages) {
    ShardInbox inbox = new ShardInbox(messages);
    Size size = inbox.size();
    sizing.refuseIfHopeless(
        size.withGrammarSize(inbox.leastGrammarSize()), task.resources(), inbox::longestDocument);
    return GATE.pass(
        sizing.shardBytes(size.withGrammarSize(Math.min(size.grammarSize(), mostGrammar))),
        task.resources().cores(),
        written.length,
        threads ->
            write(task, inbox.shares(), inbox.merge(sizing.recipe().fingerprints()), threads));
  }

  /** The rest is written beside the engine, which cannot always use all cores. */
  private Manifest.Shard write(Task task, List<TrackedSeries> shares, Corpus corpus, int threads) {
    IndexStore store = task.store();
    Recipe recipe = sizing.recipe().forShard(corpus);
    Future<Companions> companions =
        Threads.start(
            "varve-catalog",
            () -> Companions.write(store, shares, corpus, filters, written[task.number()]));
    ShardContent content =
        new ShardContent(
            new DocumentLayout(shares.stream().map(TrackedSeries::settled).toList()), corpus);
    StoredFile file =
        store.write(
            recipe.engine().format(),
            sections -> content.writeTo(sections, recipe.engine(), recipe.listing(), threads));
    return Threads.await(companions).join(task, file, recipe.engineName(), corpus);
  }
}
