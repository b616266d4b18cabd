package dev.varve.build.parts;

import dev.varve.build.runtime.Cluster;
import dev.varve.build.runtime.IndexAddress;
import dev.varve.build.runtime.Jobs;
import dev.varve.build.runtime.Progress;
import dev.varve.build.runtime.Resources;
import dev.varve.build.runtime.SparkSettings;
import dev.varve.build.runtime.Stage;
import dev.varve.build.runtime.Threads;
import dev.varve.grammar.Fingerprints;
import dev.varve.input.DocumentSink;
import dev.varve.input.Split;
import dev.varve.store.IndexStore;
import java.io.IOException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.UUID;
import java.util.function.Consumer;
import org.apache.hadoop.conf.Configuration;
import org.apache.spark.api.java.JavaRDD;

/** The jobs that write and check parts, a task for each. */
public final class PartJobs {
  /** So little text is parsed sooner than the launcher's own Spark would start. */
  private static final long BYTES_WITHOUT_SPARK = 512L << 20;

  /** With more new text than this, parsing it twice would cost more than a smaller part saves. */
  private static final long BYTES_AS_TEXT = 128L << 20;

  private static final int DELETING_THREADS = 16;

  private final Cluster cluster;
  private final Progress progress;
  private final Site site;

  /** Gives the documents in one partition of an RDD to a sink. */
  public interface PartitionReader<T> extends Serializable {
    void read(int partition, Iterator<T> records, DocumentSink sink) throws IOException;
  }

  /** What a task needs. Lambdas that hold only this leave the driver's objects behind. */
  private record Site(
      IndexAddress index, Fingerprints fingerprints, int partitions, int executorCores)
      implements Serializable {
    long budget() {
      return PartSink.budget(Resources.here(executorCores));
    }

    Part parse(String key, Form form, Stage.Meter meter, PartSink.Documents documents) {
      try (IndexStore store = index.open()) {
        return parse(store, key, form, meter, documents);
      }
    }

    Part parse(
        IndexStore store, String key, Form form, Stage.Meter meter, PartSink.Documents documents) {
      return new PartStore(store, fingerprints)
          .parse(key, partitions, budget(), form, meter.counter(), documents);
    }

    Part upgrade(Part part) {
      try (IndexStore store = index.open()) {
        return new PartStore(store, fingerprints).upgrade(part, partitions, budget());
      }
    }

    boolean deleteIfDamaged(Part part) throws IOException {
      try (IndexStore store = index.open()) {
        return new PartStore(store, fingerprints).deleteIfDamaged(part);
      }
    }
  }

  /** What a task of another job can do with the splits that it has planned. */
  public static final class InTask implements Serializable {
    private static final long serialVersionUID = 1;

    private final Site site;
    private final Stage.Meter meter;

    private InTask(Site site, Stage.Meter meter) {
      this.site = site;
      this.meter = meter;
    }

    public Configuration hadoop() {
      return site.index().hadoop().get();
    }

    public Part parse(IndexStore store, Split split, Form form) {
      return site.parse(store, split.key(), form, meter, sink -> split.read(hadoop(), sink));
    }

    /** Leaves a split in the index until {@link #unstage}, and returns a small one in its place. */
    public Split stage(IndexStore store, Split split) {
      return StagedSplit.write(store, site.index().location(), split);
    }
  }

  /** New parts will record {@code partitions}, so that later builds split their input alike. */
  public PartJobs(
      Cluster cluster, Progress progress, String index, Fingerprints fingerprints, int partitions) {
    this.cluster = cluster;
    this.progress = progress;
    site =
        new Site(
            IndexAddress.of(index, cluster.hadoop()),
            fingerprints,
            partitions,
            cluster.executors().cores());
  }

  public InTask inTask(Stage stage) {
    return new InTask(site, stage.meter());
  }

  /** Deletes what tasks left in the index for these splits. */
  public static void unstage(IndexStore store, List<Split> splits) {
    List<String> files =
        splits.stream()
            .filter(StagedSplit.class::isInstance)
            .map(split -> ((StagedSplit) split).file())
            .toList();
    Threads.map(
        files,
        DELETING_THREADS,
        file -> {
          store.delete(file);
          return file;
        });
  }

  /** Parses the splits of a first build. */
  public List<Part> parse(List<Split> splits) {
    return parse(splits, Form.RULES);
  }

  /** Parses the splits that a rebuild has no parts for. */
  public List<Part> parseChanges(List<Split> splits) {
    return parse(splits, estimatedBytes(splits) <= BYTES_AS_TEXT ? Form.TEXTS : Form.RULES);
  }

  private static long estimatedBytes(List<Split> splits) {
    return splits.stream().mapToLong(Split::estimatedBytes).sum();
  }

  /** The largest go first, so that none is left to run alone at the end. */
  private List<Part> parse(List<Split> splits, Form form) {
    if (splits.isEmpty()) {
      return List.of();
    }
    List<Split> ordered = new ArrayList<>(splits);
    ordered.sort(Comparator.comparingLong(Split::estimatedWork).reversed());
    long estimate = estimatedBytes(splits);
    boolean onSpark =
        cluster.isStarted() || SparkSettings.isSubmitted() || estimate > BYTES_WITHOUT_SPARK;
    if (onSpark) {
      cluster.awaitStart(progress);
    }
    Site site = this.site;
    try (Stage stage = progress.begin("parse", estimate)) {
      Stage.Meter meter = stage.meter();
      Consumer<Part> finished = part -> stage.finished(part.size().textBytes());
      if (onSpark) {
        return Jobs.map(
            cluster.context(), ordered, split -> parse(site, split, form, meter), finished);
      }
      List<Part> parts =
          Threads.map(ordered, cluster.driver().cores(), split -> parse(site, split, form, meter));
      parts.forEach(finished);
      return parts;
    }
  }

  private static Part parse(Site site, Split split, Form form, Stage.Meter meter) {
    return site.parse(
        split.key(), form, meter, sink -> split.read(site.index().hadoop().get(), sink));
  }

  /** Parses records that have no lasting key, so that their parts serve this build alone. */
  public <T> List<Part> parse(JavaRDD<T> records, PartitionReader<T> reader) {
    Site site = this.site;
    String run = "records " + UUID.randomUUID() + " ";
    try (Stage stage = progress.begin("parse", 0)) {
      Stage.Meter meter = stage.meter();
      return Jobs.run(
          records,
          (partition, some) ->
              site.parse(
                  run + partition, Form.RULES, meter, sink -> reader.read(partition, some, sink)),
          part -> stage.finished(part.size().textBytes()));
    }
  }

  /** Returns the parts in today's format and in the order of their keys. */
  public List<Part> upgrade(List<Part> parts) {
    List<Part> current = new ArrayList<>();
    List<Part> older = new ArrayList<>();
    parts.forEach(part -> (part.format() == Part.FORMAT ? current : older).add(part));
    if (!older.isEmpty()) {
      cluster.awaitStart(progress);
      try (Stage stage = progress.begin("upgrade", Size.of(older).textBytes())) {
        current.addAll(
            Jobs.map(
                cluster.context(),
                older,
                site::upgrade,
                part -> stage.finished(part.size().textBytes())));
      }
    }
    current.sort(Comparator.comparing(Part::key));
    return current;
  }

  /** Reads the parts through, deletes the damaged ones and counts them. */
  public long deleteDamaged(List<Part> parts) {
    if (parts.isEmpty()) {
      return 0;
    }
    cluster.awaitStart(progress);
    return Jobs.map(cluster.context(), parts, site::deleteIfDamaged, deleted -> {}).stream()
        .filter(deleted -> deleted)
        .count();
  }
}
