package dev.varve.build.assemble;

import static java.util.Objects.requireNonNull;

import dev.varve.build.flow.Mail;
import dev.varve.build.flow.Message;
import dev.varve.build.flow.Task;
import dev.varve.build.flow.Workers;
import dev.varve.build.forecast.FlatRate;
import dev.varve.filter.FilterShape;
import dev.varve.filter.FilterWriter;
import dev.varve.grammar.Corpus;
import dev.varve.store.Manifest;
import dev.varve.store.StoredFile;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The filters of the next generation's layers, and the step that writes those which change. */
final class Filters implements Serializable {
  private static final long serialVersionUID = 1;

  /** Stands for a column that this build makes. */
  static final int NEW_COLUMN = -1;

  /** A flat shard is so small beside its windows that its column is left open past this share. */
  private static final double MOST_OF_FLAT_SHARD = 0.1;

  private final List<Layer> layers = new ArrayList<>();
  private int shards;
  private int tasks;

  /**
   * A layer's filter.
   *
   * @param columns for each shard, its column in the stored filter or {@link #NEW_COLUMN}
   * @param shape null if the stored filter stays, or there is to be none
   */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Layer(
      int firstShard,
      int firstTask,
      int[] columns,
      List<StoredFile> stored,
      @Nullable FilterShape shape)
      implements Serializable {
    int tasks() {
      return shape == null ? 0 : shape.segments();
    }
  }

  /** Adds the next layer, whose filter is written if it has a shape. */
  void add(int[] columns, List<StoredFile> stored, @Nullable FilterShape shape) {
    Layer layer = new Layer(shards, tasks, columns, stored, shape);
    layers.add(layer);
    shards += columns.length;
    tasks += layer.tasks();
  }

  /** Forgets the last layer's filter, whose columns all turned out to be open. */
  void dropLast() {
    Layer last = layers.remove(layers.size() - 1);
    layers.add(new Layer(last.firstShard, last.firstTask, last.columns, List.of(), null));
  }

  /** A shard's column, as a message to the task of each segment. An open one rules nothing out. */
  record Column(List<Message> slices, boolean open) {}

  Column column(int shard, Corpus corpus, Recipe recipe) {
    Layer layer =
        layers.stream()
            .filter(one -> shard < one.firstShard + one.columns.length)
            .findFirst()
            .orElseThrow();
    if (layer.shape == null) {
      return new Column(List.of(), true);
    }
    long maxBytes =
        recipe.isFlat()
            ? Math.round(MOST_OF_FLAT_SHARD * FlatRate.of(corpus) * corpus.textBytes())
            : Long.MAX_VALUE;
    List<byte[]> slices = FilterWriter.slices(corpus, layer.shape, maxBytes);
    List<Message> messages =
        IntStream.range(0, slices.size())
            .mapToObj(
                segment ->
                    new Message(
                        layer.firstTask + segment,
                        Message.key(shard - layer.firstShard),
                        slices.get(segment)))
            .toList();
    return new Column(messages, FilterWriter.isOpen(slices.get(0)));
  }

  /** Writes the segments, and returns the layers of these shards. */
  List<Manifest.Layer> write(Workers workers, Mail slices, List<Manifest.Shard> allShards) {
    List<StoredFile> segments =
        layers.stream().allMatch(layer -> layer.shape == null)
            ? List.of()
            : workers
                .deliver(List.of(slices), tasks, this::writeSegment, segment -> {})
                .results()
                .stream()
                .flatMap(Stream::of)
                .toList();
    return layers.stream()
        .map(
            layer ->
                new Manifest.Layer(
                    allShards.subList(layer.firstShard, layer.firstShard + layer.columns.length),
                    layer.shape == null
                        ? layer.stored
                        : segments.subList(layer.firstTask, layer.firstTask + layer.tasks())))
        .toList();
  }

  /** Returns the segment, or none for the slices of a filter that was dropped. */
  private StoredFile[] writeSegment(Task task, Iterator<Message> inbox) {
    Layer layer =
        layers.stream()
            .filter(one -> task.number() < one.firstTask + one.tasks())
            .findFirst()
            .orElse(null);
    if (layer == null) {
      return new StoredFile[0];
    }
    int segment = task.number() - layer.firstTask;
    List<byte[]> stored =
        layer.stored.isEmpty()
            ? List.of()
            : FilterWriter.readSlices(task.store(), layer.stored.get(segment));
    List<byte[]> slices =
        IntStream.of(layer.columns)
            .mapToObj(column -> column == NEW_COLUMN ? inbox.next().value() : stored.get(column))
            .toList();
    return new StoredFile[] {
      FilterWriter.write(task.store(), requireNonNull(layer.shape), segment, slices)
    };
  }

  static int[] newColumns(int count) {
    int[] columns = new int[count];
    Arrays.fill(columns, NEW_COLUMN);
    return columns;
  }
}
