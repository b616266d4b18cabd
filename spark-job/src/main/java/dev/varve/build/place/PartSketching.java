package dev.varve.build.place;

import com.esotericsoftware.kryo.io.Input;
import dev.varve.build.flow.Message;
import dev.varve.build.flow.Task;
import dev.varve.build.forecast.FlatRate;
import dev.varve.build.parts.Part;
import dev.varve.build.parts.PartMail;
import dev.varve.build.parts.Piece;
import dev.varve.grammar.Corpus;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * The step that reads a part, and sends a sketch for each series that each of its pieces has.
 * Before it come the number of the series' oldest text there, and its {@link FlatRate}.
 */
final class PartSketching {
  private static final int UNWANTED = -1;

  private final Task task;
  private final Part part;
  private final Features features;
  private final List<Address> addresses = new ArrayList<>();

  /** By revision: the number of its series' address, and its own number in that series. */
  private final int[] series;

  private final int[] documents;

  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Address(int task, byte[] key) {}

  private PartSketching(Task task, Part part, Features features) {
    this.task = task;
    this.part = part;
    this.features = features;
    series = new int[Math.toIntExact(part.size().revisions())];
    documents = new int[series.length];
    Arrays.fill(series, UNWANTED);
  }

  /** Takes {@link PartMail}, then {@link SeriesRequests#REQUESTS}. */
  static int run(Task task, Iterator<Message> inbox, Features features) throws IOException {
    Part part = PartMail.read(inbox.next());
    if (inbox.hasNext()) {
      PartSketching sketching = new PartSketching(task, part, features);
      inbox.forEachRemaining(sketching::note);
      Piece.forEach(task.store(), part, sketching::sketch);
    }
    return 0;
  }

  private void note(Message message) {
    Input request = message.unpack();
    // The longer key arrives right after the series' outline.
    byte[] key = Arrays.copyOf(message.key(), message.key().length + 1);
    addresses.add(new Address(request.readVarInt(true), key));
    while (request.position() < request.limit()) {
      int revision = request.readVarInt(true);
      series[revision] = addresses.size() - 1;
      documents[revision] = request.readVarInt(true);
    }
  }

  private void sketch(Piece piece) {
    int first = piece.firstRevision();
    Map<Integer, List<Integer>> bySeries =
        IntStream.range(first, first + piece.roots().length)
            .filter(revision -> series[revision] != UNWANTED)
            .boxed()
            .sorted(Comparator.comparingInt(revision -> documents[revision]))
            .collect(Collectors.groupingBy(revision -> series[revision]));
    if (bySeries.isEmpty()) {
      return;
    }
    Corpus corpus = piece.load(part.fingerprints());
    Sketcher sketcher = new Sketcher(corpus.grammar(), features);
    bySeries.forEach(
        (number, revisions) -> {
          Sketch sketch =
              sketcher.sketch(
                  revisions.stream().mapToInt(revision -> documents[revision]).toArray(),
                  revisions.stream().mapToInt(revision -> corpus.root(revision - first)).toArray());
          Address address = addresses.get(number);
          Specimen specimen = specimenOf(revisions, corpus, first, documents);
          byte[] packed =
              Message.pack(
                  output -> {
                    specimen.writeTo(output);
                    sketch.writeTo(output);
                  });
          task.send(0, new Message(address.task(), address.key(), packed));
        });
  }

  private static Specimen specimenOf(
      List<Integer> revisions, Corpus corpus, int first, int[] documents) {
    int longest =
        Collections.max(
            revisions,
            Comparator.<Integer>comparingLong(revision -> corpus.length(revision - first))
                .thenComparingInt(revision -> -documents[revision]));
    return new Specimen(
        corpus.length(longest - first),
        documents[longest],
        FlatRate.of(new Corpus(corpus.grammar(), new int[] {corpus.root(longest - first)})));
  }
}
