package dev.varve.build.assemble;

import com.esotericsoftware.kryo.io.Input;
import dev.varve.build.flow.Message;
import dev.varve.build.flow.Task;
import dev.varve.build.parts.Part;
import dev.varve.build.parts.PartMail;
import dev.varve.build.parts.Piece;
import dev.varve.build.series.TrackedSeries;
import dev.varve.engine.flat.FlatText;
import dev.varve.grammar.Corpus;
import dev.varve.grammar.Grammar;
import dev.varve.grammar.RuleExport;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Iterator;
import java.util.Objects;
import java.util.SortedMap;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/**
 * The step that reads a part once, and sends each shard the rules of its own texts. A flat shard
 * gets the texts themselves, so that it has no grammar to merge.
 */
final class Routing {
  private static final int UNWANTED = -1;
  private static final int BLOCK_BYTES = 256 << 10;

  private final Task task;
  private final Part part;
  private final BitSet flatWriters;

  /** By revision, the task of its shard. */
  private final int[] writers;

  private Routing(Task task, Part part, BitSet flatWriters) {
    this.flatWriters = flatWriters;
    this.task = task;
    this.part = part;
    writers = new int[Math.toIntExact(part.size().revisions())];
    Arrays.fill(writers, UNWANTED);
  }

  /**
   * Takes {@link PartMail}, then {@link Dispatch#WANTED}. Returns the part's text, if it was read.
   */
  static long run(Task task, Iterator<Message> inbox, BitSet flatWriters) throws IOException {
    Part part = PartMail.read(inbox.next());
    if (!inbox.hasNext()) {
      return 0;
    }
    Routing routing = new Routing(task, part, flatWriters);
    while (inbox.hasNext()) {
      for (Input pairs = inbox.next().unpack(); pairs.position() < pairs.limit(); ) {
        routing.writers[pairs.readVarInt(true)] = pairs.readVarInt(true);
      }
    }
    Piece.forEach(task.store(), part, routing::route);
    return part.size().textBytes();
  }

  private void route(Piece piece) {
    int first = piece.firstRevision();
    SortedMap<Integer, int[]> wanted =
        TrackedSeries.positionsByShard(
            Arrays.copyOfRange(writers, first, first + piece.roots().length));
    int[] unwanted = Objects.requireNonNullElse(wanted.remove(UNWANTED), new int[0]);
    if (wanted.size() == 1
        && !flatWriters.get(wanted.firstKey())
        && IntStream.of(unwanted).allMatch(text -> piece.roots()[text] == Grammar.EMPTY)) {
      int[] texts = wanted.values().iterator().next();
      send(wanted.firstKey(), piece, piece.rules().iterator(), texts, i -> piece.roots()[texts[i]]);
    } else if (!wanted.isEmpty()) {
      Corpus corpus = piece.load(part.fingerprints());
      wanted.forEach(
          (writer, texts) -> {
            if (flatWriters.get(writer)) {
              IntStream.of(texts).forEach(text -> sendText(writer, first + text, corpus, text));
              return;
            }
            RuleExport export =
                new RuleExport(
                    new Corpus(corpus.grammar(), IntStream.of(texts).map(corpus::root).toArray()),
                    BLOCK_BYTES);
            send(writer, piece, export, texts, export::root);
          });
    }
  }

  /** A text that no flat shard can hold is left out, and its shard refuses by its length. */
  private void sendText(int writer, int revision, Corpus corpus, int document) {
    if (corpus.length(document) > FlatText.MAX_BYTES) {
      return;
    }
    byte[] text = new byte[(int) corpus.length(document)];
    corpus.expand(document, text, 0);
    for (int from = 0; from < text.length; from += BLOCK_BYTES) {
      task.send(
          0,
          new Message(
              writer,
              Message.key(ShardInbox.PIECE, task.number(), revision, from / BLOCK_BYTES),
              Arrays.copyOfRange(text, from, Math.min(text.length, from + BLOCK_BYTES))));
    }
  }

  private void send(
      int writer, Piece piece, Iterator<byte[]> rules, int[] texts, IntUnaryOperator roots) {
    int first = piece.firstRevision();
    long grammarSize = 0;
    int number = 0;
    while (rules.hasNext()) {
      byte[] block = rules.next();
      grammarSize += RuleExport.grammarSize(block);
      task.send(
          0,
          new Message(
              writer,
              Message.key(ShardInbox.PIECE, task.number(), first, ShardInbox.RULES, number++),
              block));
    }
    task.send(
        0,
        new Message(
            writer,
            Message.key(ShardInbox.PIECE, task.number(), first, ShardInbox.ROOTS),
            Message.pack(
                pairs -> {
                  for (int i = 0; i < texts.length; i++) {
                    pairs.writeVarInt(first + texts[i], true);
                    pairs.writeVarInt(roots.applyAsInt(i), true);
                  }
                })));
    task.send(
        0,
        new Message(
            writer,
            Message.key(ShardInbox.PIECE_SIZE),
            ByteBuffer.allocate(Long.BYTES).putLong(grammarSize).array()));
  }
}
