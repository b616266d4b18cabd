package dev.varve.build.place;

import dev.varve.bits.IntList;
import dev.varve.build.flow.Message;
import dev.varve.build.forecast.FlatRate;
import dev.varve.build.parts.Size;
import dev.varve.build.place.partition.Hashes;
import dev.varve.build.place.partition.Item;
import dev.varve.grammar.Corpus;
import dev.varve.grammar.Grammar;
import java.io.Serializable;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Forecasts a layer's {@link Division} from pieces that are parsed and not stored. They name no
 * series, so the documents of a piece that have the same anchor stand for one.
 */
public final class Outlook implements Serializable {
  private static final long serialVersionUID = 1;

  /** The driver is sent about so many runs and features at most, whatever the input's size. */
  private static final long RUNS = 1 << 17;

  private static final long FEATURES = 1 << 23;

  private final Features features;
  private final Sample sample;

  /** Takes a rough idea of the input's size. */
  public Outlook(long textBytes) {
    features = new Features(Math.max(Features.coarse(0, textBytes).size(), textBytes / FEATURES));
    sample = new Sample(Sample.level(1.0 + (double) textBytes / RUNS), 1);
  }

  /** Runs in a task. Returns a sample of the piece's runs, packed. */
  public byte[] sketch(Corpus piece) {
    Sketcher sketcher = new Sketcher(piece.grammar(), features);
    Map<Integer, IntList> rootsByAnchor = new HashMap<>();
    for (int document = 0; document < piece.documentCount(); document++) {
      int root = piece.root(document);
      if (root != Grammar.EMPTY) {
        rootsByAnchor.computeIfAbsent(sketcher.anchor(root), absent -> new IntList()).add(root);
      }
    }
    return Message.pack(
        output ->
            rootsByAnchor.values().stream()
                .map(roots -> runOf(piece.grammar(), roots.toArray(), sketcher))
                .filter(sample::includes)
                .forEach(run -> run.writeTo(output)));
  }

  private static Run runOf(Grammar grammar, int[] roots, Sketcher sketcher) {
    long textBytes = new Corpus(grammar, roots).textBytes();
    double rate = FlatRate.of(new Corpus(grammar, new int[] {roots[0]}));
    Item item =
        new Item(
            sketcher.sketch(new int[roots.length], roots).features(),
            RunCutter.DOCUMENT_SIZE * roots.length,
            textBytes);
    long identity = Hashes.mix(grammar.fingerprint(roots[0]));
    return new Run(identity, 0, 0, (double) textBytes, Math.round(rate * textBytes), item);
  }

  /** Takes what {@link #sketch} gave for all pieces, and their size when merged. */
  public Division divide(List<byte[]> sketches, Size size, Terms terms) {
    List<Run> runs =
        sketches.stream()
            .flatMap(packed -> Run.readAll(packed).stream())
            .sorted(Comparator.comparingLong(Run::identity))
            .toList();
    return new Triage(runs, sample, features, size, terms).division();
  }
}
