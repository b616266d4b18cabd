package dev.varve.build.series;

import com.esotericsoftware.kryo.io.Input;
import dev.varve.build.flow.Message;
import dev.varve.build.flow.Task;
import dev.varve.build.parts.RevisionCodec;
import dev.varve.build.parts.TextSummary;
import dev.varve.build.runtime.BuildException;
import dev.varve.documents.CommitGraph;
import dev.varve.documents.CommitHistory;
import dev.varve.documents.Revision;
import dev.varve.documents.SeriesSettler;
import dev.varve.documents.SettledSeries;
import dev.varve.store.StoredFile;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.apache.commons.lang3.SerializationUtils;
import org.jspecify.annotations.Nullable;

/** Settles the series that were gathered for one task, a name at a time, and sends them on. */
final class SettlingTask {
  static final int SERIES = 0;

  /** These grow with the shards and parts, so one task adds them up for the driver. */
  static final int CHANGES = 1;

  private final Task task;
  private final Changes changes = new Changes();
  private final Map<String, List<StoredFile>> graphs = new HashMap<>();
  private final SeriesSettler settler = new SeriesSettler(this::history);
  private final List<Revision> revisions = new ArrayList<>();
  private final List<Origin> origins = new ArrayList<>();
  private final Map<String, SortedMap<Integer, Ledger.Entry>> entriesBySource = new HashMap<>();

  private SettlingTask(Task task) {
    this.task = task;
  }

  static long run(Task task, Iterator<Message> inbox) {
    SettlingTask settling = new SettlingTask(task);
    byte[] key = {};
    while (inbox.hasNext()) {
      Message message = inbox.next();
      if (!Arrays.equals(key, message.key())) {
        settling.finishName();
        key = message.key();
      }
      settling.read(message.unpack());
    }
    settling.finishName();
    task.send(CHANGES, new Message(0, new byte[0], SerializationUtils.serialize(settling.changes)));
    return settling.changes.series;
  }

  private void read(Input input) {
    switch (input.readByte()) {
      case Gathering.GRAPH -> {
        List<StoredFile> files = new ArrayList<>();
        graphs.put(input.readString(), files);
        while (input.position() < input.limit()) {
          files.add(new StoredFile(input.readString(), input.readLong(), input.readInt()));
        }
      }
      case Gathering.REVISIONS -> {
        int part = input.readVarInt(true);
        Revision before = null;
        while (input.position() < input.limit()) {
          before = RevisionCodec.read(input, before);
          revisions.add(before);
          origins.add(new Origin(part, input.readVarInt(true), TextSummary.read(input), null));
        }
      }
      default -> {
        int shard = input.readInt();
        Ledger.Entry entry = Ledger.Entry.read(input);
        entriesBySource
            .computeIfAbsent(entry.source(), absent -> new TreeMap<>())
            .put(shard, entry);
      }
    }
  }

  private void finishName() {
    for (SettledSeries settled : settle()) {
      int[] nowhere = new int[settled.size()];
      Arrays.fill(nowhere, TrackedSeries.NEW);
      List<Origin> own =
          TrackedSeries.linked(
              settled, IntStream.of(settled.inputIndexes()).mapToObj(origins::get).toList());
      SortedMap<Integer, Ledger.Entry> entries =
          Objects.requireNonNullElse(
              entriesBySource.remove(settled.source()), Collections.emptySortedMap());
      TrackedSeries series =
          LedgerMatch.of(new TrackedSeries(settled, own, nowhere, false), entries, changes);
      task.send(SERIES, new Message(task.number(), series.key(), series.pack()));
    }
    entriesBySource.values().forEach(gone -> gone.keySet().forEach(changes.outdated::set));
    entriesBySource.clear();
    revisions.clear();
    origins.clear();
  }

  private List<SettledSeries> settle() {
    try {
      return settler.settle(revisions);
    } catch (IllegalArgumentException e) {
      throw new BuildException(BuildException.REFUSED, String.valueOf(e.getMessage()));
    }
  }

  private @Nullable CommitHistory history(String source) {
    List<StoredFile> graph = graphs.get(source);
    return graph == null ? null : CommitGraph.open(task.store(), graph).firstParents(source);
  }
}
