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
import dev.varve.grammar.Fingerprints;
import dev.varve.store.IndexStore;
import dev.varve.store.StoredFile;
import java.util.BitSet;
import java.util.Iterator;
import java.util.List;
import java.util.concurrent.Future;

/**
 * The step that merges and stores a shard, with all that goes with it.
 *
 * @param written the shards' numbers, by task
 * @param flatWriters the tasks that are sent texts, for the flat engine. Under {@code auto} each
 *     other chooses its engine once its rules are merged
 * @param secondLayer the numbers of its shards
 * @param mostGrammar what no shard's merged grammar should be larger than
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record ShardWriter(
    Sizing sizing,
    Filters filters,
    int[] written,
    BitSet flatWriters,
    BitSet secondLayer,
    long mostGrammar)
    implements Step<Iterator<Message>, Written> {

  /** Shared by the tasks of a process, as its heap is. */
  private static final HeapGate GATE = new HeapGate(Resources.here(1).heap());

  @Override
  public Written run(Task task, Iterator<Message> messages) {
    ShardInbox inbox = new ShardInbox(messages);
    boolean flat = flatWriters.get(task.number());
    Sizing own = flat ? sizing.flat() : sizing;
    Size size = inbox.size();
    own.refuseIfHopeless(
        size.withGrammarSize(inbox.leastGrammarSize()), task.resources(), inbox::longestDocument);
    Fingerprints fingerprints = own.recipe().fingerprints();
    long grammarSize = Math.min(flat ? size.textBytes() : size.grammarSize(), mostGrammar);
    return GATE.pass(
        own.mostShardBytes(size.withGrammarSize(grammarSize)),
        task.resources().cores(),
        written.length,
        threads -> {
          Corpus corpus =
              flat ? inbox.gather(fingerprints) : inbox.merge(fingerprints, grammarSize);
          Recipe recipe =
              secondLayer.get(written[task.number()])
                  ? own.recipe().forSecondLayer(corpus)
                  : own.recipe().forShard(corpus);
          return write(task, inbox.shares(), corpus, recipe, threads);
        });
  }

  /** The rest is written beside the engine, which cannot always use all cores. */
  private Written write(
      Task task, List<TrackedSeries> shares, Corpus corpus, Recipe recipe, int threads) {
    IndexStore store = task.store();
    Future<Companions> companions =
        Threads.start(
            "varve-catalog",
            () ->
                Companions.write(
                    store, shares, corpus, filters.column(written[task.number()], corpus, recipe)));
    ShardContent content =
        new ShardContent(
            new DocumentLayout(shares.stream().map(TrackedSeries::settled).toList()), corpus);
    StoredFile file =
        store.write(
            recipe.engine().format(),
            sections -> content.writeTo(sections, recipe.engine(), recipe.listing(), threads));
    Companions done = Threads.await(companions);
    return new Written(done.join(task, file, recipe.engineName(), corpus), done.column().open());
  }
}
