package dev.varve.build.series;

import com.esotericsoftware.kryo.io.Output;
import dev.varve.build.flow.Mail;
import dev.varve.build.flow.Message;
import dev.varve.build.flow.Step;
import dev.varve.build.flow.Task;
import dev.varve.build.parts.Part;
import dev.varve.build.parts.PartRevisions;
import dev.varve.build.parts.RevisionCodec;
import dev.varve.build.parts.TextSummary;
import dev.varve.build.runtime.Failures;
import dev.varve.documents.Revision;
import dev.varve.store.IndexException;
import dev.varve.store.Manifest;
import dev.varve.store.StoredFile;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The steps that send all that is known about a series to the task that will settle it. */
final class Gathering {
  /** A message's first byte. */
  static final int GRAPH = 0;

  static final int REVISIONS = 1;
  static final int LEDGER_ENTRY = 2;

  /** So many revisions are sorted into series before they are sent, which saves their keys. */
  private static final int REVISIONS_AT_ONCE = 1 << 16;

  private Gathering() {}

  /** A source's graph has the key of an empty name, which comes before those of its series. */
  static Mail graphs(List<Manifest.Source> sources, int tasks) {
    List<Message> messages = new ArrayList<>();
    for (Manifest.Source source : sources) {
      if (!source.graph().isEmpty()) {
        messages.add(
            SeriesKey.of(source.name(), true, new byte[0])
                .message(
                    tasks,
                    Message.pack(
                        output -> {
                          output.writeByte(GRAPH);
                          output.writeString(source.name());
                          for (StoredFile file : source.graph()) {
                            output.writeString(file.name());
                            output.writeLong(file.bytes());
                            output.writeInt(file.formatVersion());
                          }
                        })));
      }
    }
    return Mail.of(messages);
  }

  static Step<Part, Long> revisions(int tasks) {
    return (task, part) -> {
      RevisionBatches batches = new RevisionBatches(task, tasks);
      PartRevisions.forEach(task.store(), part, batches::add);
      batches.send();
      return part.size().textBytes();
    };
  }

  /** A stored shard's ledger. */
  record Stored(int shard, StoredFile ledger) implements Serializable {}

  /** A task's result is whether its ledger could be read. */
  static Step<Stored, Boolean> ledgers(int tasks) {
    return (task, stored) -> {
      try {
        Ledger.forEach(
            task.store(),
            stored.ledger(),
            entry ->
                task.send(
                    0,
                    SeriesKey.of(entry.source(), entry.git(), entry.name())
                        .message(
                            tasks,
                            Message.pack(
                                output -> {
                                  output.writeByte(LEDGER_ENTRY);
                                  output.writeInt(stored.shard());
                                  entry.writeTo(output);
                                }))));
        return true;
      } catch (IndexException e) {
        Failures.rethrowUnlessDamage(e);
        return false;
      }
    };
  }

  private static final class RevisionBatches {
    private final Task task;
    private final int tasks;
    private final Map<SeriesKey, Batch> batches = new HashMap<>();
    private int count;

    private static final class Batch {
      final Output output = new Output(1 << 7, -1);
      @Nullable Revision last;
    }

    RevisionBatches(Task task, int tasks) {
      this.task = task;
      this.tasks = tasks;
    }

    void add(Revision revision, TextSummary text) {
      boolean git = revision.lineage() == Revision.Lineage.FIRST_PARENT;
      Batch batch =
          batches.computeIfAbsent(
              SeriesKey.of(revision.source(), git, revision.series()), absent -> new Batch());
      if (batch.last == null) {
        batch.output.writeByte(REVISIONS);
        batch.output.writeVarInt(task.number(), true);
      }
      RevisionCodec.write(batch.output, revision, batch.last);
      batch.output.writeVarInt(count++, true);
      text.writeTo(batch.output);
      batch.last = revision;
      if (count % REVISIONS_AT_ONCE == 0) {
        send();
      }
    }

    void send() {
      batches.forEach((key, batch) -> task.send(0, key.message(tasks, batch.output.toBytes())));
      batches.clear();
    }
  }
}
