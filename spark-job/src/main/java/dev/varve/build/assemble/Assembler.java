package dev.varve.build.assemble;

import dev.varve.build.flow.Mail;
import dev.varve.build.flow.Message;
import dev.varve.build.flow.Sent;
import dev.varve.build.flow.Task;
import dev.varve.build.flow.Workers;
import dev.varve.build.layers.Moves;
import dev.varve.build.layers.Verdicts;
import dev.varve.build.parts.Part;
import dev.varve.build.parts.PartMail;
import dev.varve.build.parts.Size;
import dev.varve.build.runtime.Progress;
import dev.varve.build.runtime.Stage;
import dev.varve.build.series.Changes;
import dev.varve.build.series.Survey;
import dev.varve.directory.DirectoryWriter;
import dev.varve.filter.FilterShape;
import dev.varve.filter.FilterWriter;
import dev.varve.store.IndexStore;
import dev.varve.store.Manifest;
import dev.varve.store.StoredFile;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Turns placed series into the layers and the directory of the next generation. */
public record Assembler(Workers workers, Sizing sizing, Progress progress, IndexStore store) {

  /**
   * What is to be written.
   *
   * @param stored the layers that the verdicts are about
   * @param flatShards how many of the new shards, the last, are for the flat engine
   * @param placed the size of the new layer
   * @param whole the size of the corpus
   */
  public record Order(
      List<Manifest.Layer> stored,
      Verdicts verdicts,
      Moves moves,
      int flatShards,
      Size placed,
      Size whole) {}

  /** What was written or kept. */
  public record Result(List<Manifest.Layer> layers, List<StoredFile> directory) {}

  public Result run(Order order, Survey survey, Mail runs, List<Part> parts) {
    Moves moves = order.moves();
    int[] written = moves.written();
    Filters filters = planFilters(order);
    List<Manifest.Shard> shards = new ArrayList<>(staying(order));
    BitSet flatWriters = flatWriters(order, written, shards);
    int segments =
        needsDirectory(order, survey.changes())
            ? DirectoryWriter.segmentsFor(survey.changes().series())
            : 0;

    Sent<Integer> dispatched;
    Mail rules;
    try (Stage stage = progress.begin("route", 0)) {
      dispatched =
          workers.deliver(
              List.of(survey.series(), runs),
              survey.tasks(),
              new Dispatch(moves, written, segments),
              series -> {});
      rules =
          written.length == 0
              ? Mail.of(List.of())
              : workers
                  .deliver(
                      List.of(PartMail.of(parts), dispatched.lane(Dispatch.WANTED)),
                      parts.size(),
                      (task, inbox) -> Routing.run(task, inbox, flatWriters),
                      stage::finished)
                  .lane(0);
    }
    try (Stage stage = progress.begin("assemble", order.placed().textBytes())) {
      Mail slices = Mail.of(List.of());
      if (written.length > 0) {
        Sent<Written> built =
            workers.deliver(
                List.of(dispatched.lane(Dispatch.SHARES), rules),
                written.length,
                new ShardWriter(
                    sizing,
                    filters,
                    written,
                    flatWriters,
                    secondLayer(order),
                    order.whole().grammarSize()),
                done -> stage.finished(done.shard().textBytes()));
        boolean guarded = false;
        for (int task = 0; task < written.length; task++) {
          if (written[task] < shards.size()) {
            shards.set(written[task], built.results().get(task).shard());
          } else {
            shards.add(built.results().get(task).shard());
            guarded |= !built.results().get(task).openColumn();
          }
        }
        if (moves.newShards() > 0 && !guarded) {
          filters.dropLast();
        }
        slices = built.lane(0);
      }
      return new Result(
          filters.write(workers, slices, shards),
          writeDirectory(dispatched.lane(Dispatch.DIRECTORY), segments));
    }
  }

  /** A flat shard that is written again stays flat, as it may not fit the heap as a grammar. */
  private static BitSet flatWriters(Order order, int[] written, List<Manifest.Shard> staying) {
    BitSet flat = new BitSet();
    for (int task = 0; task < written.length; task++) {
      flat.set(
          task,
          written[task] < staying.size()
              ? staying.get(written[task]).engine().equals(Recipe.FLAT)
              : written[task] >= order.moves().shardCount() - order.flatShards());
    }
    return flat;
  }

  private static List<Manifest.Shard> staying(Order order) {
    List<Manifest.Shard> stored =
        order.stored().stream().flatMap(layer -> layer.shards().stream()).toList();
    return order.verdicts().staying().stream().mapToObj(stored::get).toList();
  }

  /** The next numbers of the shards that will be the second layer. */
  private static BitSet secondLayer(Order order) {
    List<Integer> sizes = new ArrayList<>();
    int first = 0;
    for (Manifest.Layer layer : order.stored()) {
      int end = first + layer.shards().size();
      sizes.add(order.verdicts().staying().get(first, end).cardinality());
      first = end;
    }
    sizes.add(order.moves().newShards());
    sizes.removeIf(size -> size == 0);
    BitSet second = new BitSet();
    if (sizes.size() > 1) {
      second.set(sizes.get(0), sizes.get(0) + sizes.get(1));
    }
    return second;
  }

  private static boolean needsDirectory(Order order, Changes changes) {
    Verdicts verdicts = order.verdicts();
    return order.moves().shardCount() > 1
        || verdicts.staying().stream()
            .anyMatch(shard -> changes.stale.get(shard) && !verdicts.rewritten().get(shard));
  }

  private Filters planFilters(Order order) {
    Filters filters = new Filters();
    int first = 0;
    for (Manifest.Layer layer : order.stored()) {
      int end = first + layer.shards().size();
      BitSet rewritten = order.verdicts().rewritten().get(first, end);
      int[] columns =
          order.verdicts().staying().get(first, end).stream()
              .map(column -> rewritten.get(column) ? Filters.NEW_COLUMN : column)
              .toArray();
      if (columns.length > 0) {
        planFilter(filters, layer, columns, order);
      }
      first = end;
    }
    Moves moves = order.moves();
    if (moves.newShards() > 0) {
      // A flat shard beside an index's only grammar is no reason to make that a tenth larger.
      boolean few =
          moves.firstNew() == 0
              && order.flatShards() <= 1
              && moves.newShards() - order.flatShards() <= 1;
      filters.add(
          Filters.newColumns(moves.newShards()),
          List.of(),
          few ? null : FilterShape.of(order.placed().grammarSize(), moves.newShards()));
    }
    return filters;
  }

  /** A column is dropped with its shard, so that nothing of removed text stays. */
  private void planFilter(Filters filters, Manifest.Layer layer, int[] columns, Order order) {
    long kept = IntStream.of(columns).filter(column -> column != Filters.NEW_COLUMN).count();
    if (layer.filter().isEmpty() || kept == layer.shards().size()) {
      filters.add(columns, layer.filter(), null);
    } else if (kept > 0) {
      filters.add(columns, layer.filter(), FilterWriter.shapeOf(store, layer.filter()));
    } else {
      filters.add(
          columns,
          List.of(),
          FilterShape.of(
              Sizing.sizeOf(layer.shards(), order.stored(), order.whole()).grammarSize(),
              columns.length));
    }
  }

  private List<StoredFile> writeDirectory(Mail entries, int segments) {
    return segments == 0
        ? List.of()
        : workers
            .deliver(List.of(entries), segments, Assembler::writeSegment, segment -> {})
            .results();
  }

  private static StoredFile writeSegment(Task task, Iterator<Message> entries) {
    return DirectoryWriter.write(
        task.store(),
        new Iterator<>() {
          @Override
          public boolean hasNext() {
            return entries.hasNext();
          }

          @Override
          public Map.Entry<byte[], byte[]> next() {
            Message entry = entries.next();
            return Map.entry(entry.key(), entry.value());
          }
        });
  }
}
