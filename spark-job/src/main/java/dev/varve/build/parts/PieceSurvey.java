package dev.varve.build.parts;

import dev.varve.bits.IntList;
import dev.varve.build.runtime.Cluster;
import dev.varve.build.runtime.HadoopSettings;
import dev.varve.build.runtime.Jobs;
import dev.varve.build.runtime.Progress;
import dev.varve.build.runtime.Resources;
import dev.varve.build.runtime.Stage;
import dev.varve.documents.Revision;
import dev.varve.grammar.Corpus;
import dev.varve.grammar.Fingerprints;
import dev.varve.input.Split;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/** Parses splits as a build does, but measures each piece in its task and stores nothing. */
public final class PieceSurvey {
  /** Runs in a task, on the documents of one piece. */
  public interface Measure<R extends Serializable> extends Serializable {
    R of(Corpus piece);
  }

  private record Surveyed<R>(Part part, List<R> results) implements Serializable {}

  private PieceSurvey() {}

  /**
   * Returns the parts' descriptions. Results go to the listener, one at a time and in any order.
   */
  public static <R extends Serializable> List<Part> run(
      Cluster cluster,
      Progress progress,
      List<Split> splits,
      Measure<R> measure,
      Consumer<R> listener) {
    if (splits.isEmpty()) {
      return List.of();
    }
    cluster.awaitStart(progress);
    HadoopSettings hadoop = new HadoopSettings(cluster.hadoop());
    int cores = cluster.executors().cores();
    long estimate = splits.stream().mapToLong(Split::estimatedBytes).sum();
    try (Stage stage = progress.begin("parse", estimate)) {
      Stage.Meter meter = stage.meter();
      List<Surveyed<R>> surveyed =
          Jobs.map(
              cluster.context(),
              splits,
              split -> {
                Pieces<R> pieces = new Pieces<>(measure);
                PartWriter part = new PartWriter(split.key(), Fingerprints.DEFAULT, 1, 0, pieces);
                // A piece is held twice: as it was parsed, and as it is read back to be measured.
                long budget = PartSink.budget(Resources.here(cores)) / 2;
                PartSink.parse(
                    sink -> split.read(hadoop.get(), sink), part, budget, meter.counter());
                return new Surveyed<>(part.finish(), pieces.results);
              },
              finished -> {
                finished.results().forEach(listener);
                finished.results().clear();
                stage.finished(finished.part().size().textBytes());
              });
      return surveyed.stream().map(Surveyed::part).toList();
    }
  }

  private static final class Pieces<R extends Serializable> implements PartWriter.Target {
    private final Measure<R> measure;
    private final List<R> results = new ArrayList<>();
    private final List<byte[]> rules = new ArrayList<>();
    private final IntList documentRoots = new IntList();
    private int[] roots = {};
    private int revisions;

    Pieces(Measure<R> measure) {
      this.measure = measure;
    }

    @Override
    public void write(PartBlock block) {
      switch (block.kind()) {
        case RULES -> rules.add(block.data());
        case TEXTS -> throw new IllegalStateException("a survey asks for rules alone");
        case ROOTS -> roots = Piece.unpackRoots(block.data());
        case REVISIONS -> PartRevisions.unpack(block.data(), (revision, text) -> add(revision));
      }
    }

    private void add(Revision revision) {
      if (revision.kind() != Revision.Kind.INHERITED) {
        documentRoots.add(roots[revisions]);
      }
      if (++revisions == roots.length) {
        results.add(
            measure.of(new Piece(rules, documentRoots.toArray(), 0).load(Fingerprints.DEFAULT)));
        rules.clear();
        documentRoots.clear();
        revisions = 0;
      }
    }
  }
}
