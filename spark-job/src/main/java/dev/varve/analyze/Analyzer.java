package dev.varve.analyze;

import dev.varve.build.FileInput;
import dev.varve.build.Planning;
import dev.varve.build.assemble.Assembly;
import dev.varve.build.assemble.Recipe;
import dev.varve.build.assemble.Sizing;
import dev.varve.build.parts.GrammarSketch;
import dev.varve.build.parts.Notices;
import dev.varve.build.parts.Part;
import dev.varve.build.parts.PieceSurvey;
import dev.varve.build.parts.Size;
import dev.varve.build.runtime.Cluster;
import dev.varve.build.runtime.Progress;
import dev.varve.build.runtime.UnreadableInputException;
import dev.varve.engine.Tune;
import dev.varve.grammar.Corpus;
import dev.varve.grammar.Fingerprints;
import dev.varve.input.InputException;
import dev.varve.input.Passes;
import dev.varve.input.Plan;
import dev.varve.store.hadoop.HadoopDefaults;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Set;

/**
 * Parses an input as a build does, but keeps only sketches, so the driver's heap sets no limit. An
 * input that proves small is then fetched whole and measured exactly.
 */
public final class Analyzer {
  /** The most bytes and documents, together, that are measured exactly. */
  public static final long EXACT_LIMIT = 16_000_000;

  private Analyzer() {}

  public static Analysis run(Cluster cluster, Progress progress, FileInput input, long exactLimit) {
    cluster.start();
    Plan plan = plan(cluster, input);
    plan.notes().forEach(progress::note);
    plan.warnings().forEach(progress::warn);
    SubstringSketch sketch = new SubstringSketch(SubstringSketch.SHORT_LENGTHS);
    List<Part> parts =
        PieceSurvey.run(
            cluster,
            progress,
            plan.splits(),
            piece -> SubstringSketch.of(piece, SubstringSketch.SHORT_LENGTHS),
            sketch::merge);
    plan.skipped().forEach(problem -> progress.warn("skipped " + problem.getMessage()));
    parts.forEach(part -> part.skipped().forEach(problem -> progress.warn("skipped " + problem)));
    Notices.of(parts).forEach(progress::warn);
    Size size = parts.stream().map(Part::size).reduce(Size.ZERO, Size::plus);
    long documents = sketch.documents();
    if (documents == 0) {
      throw new InputException(input.describe(), null, "found no documents");
    }

    int shards = defaultShards(cluster, parts);
    if (size.textBytes() + documents > exactLimit) {
      Delta delta = sketch.delta();
      if (sketch.isStillRising()) {
        delta = delta.max(deltaOfLongSubstrings(cluster, progress, plan));
      }
      long grammarSize = GrammarSketch.mergedSize(parts);
      return new Analysis(documents, size.textBytes(), delta, grammarSize, shards);
    }
    List<byte[]> texts = fetch(cluster, plan);
    long grammarSize = Corpus.parse(texts, Fingerprints.DEFAULT).grammarSize();
    return new Analysis(documents, size.textBytes(), Delta.exactly(texts), grammarSize, shards);
  }

  /** With no index for tasks to leave their splits in, the driver plans the repositories. */
  private static Plan plan(Cluster cluster, FileInput input) {
    int partitions = Objects.requireNonNullElseGet(input.partitions(), cluster::parallelism);
    try {
      return input
          .plan(new Planning(cluster, Set.of(), "", partitions, Passes.HERE))
          .withHistoriesPlanned(HadoopDefaults.addedTo(cluster.hadoop()));
    } catch (IOException e) {
      throw UnreadableInputException.of(e);
    }
  }

  private static Delta deltaOfLongSubstrings(Cluster cluster, Progress progress, Plan plan) {
    progress.note(
        "delta is still rising at the longest length tried; reading again for longer ones");
    SubstringSketch sketch = new SubstringSketch(SubstringSketch.LONG_LENGTHS);
    PieceSurvey.run(
        cluster,
        progress,
        plan.splits(),
        piece -> SubstringSketch.of(piece, SubstringSketch.LONG_LENGTHS),
        sketch::merge);
    return sketch.delta();
  }

  private static int defaultShards(Cluster cluster, List<Part> parts) {
    Recipe recipe = Recipe.of(Recipe.AUTO, null, Tune.BALANCED, Fingerprints.DEFAULT);
    return new Sizing(recipe, cluster.driver(), cluster.executors())
        .freshShards(Size.of(parts), Assembly.AUTO);
  }

  private static List<byte[]> fetch(Cluster cluster, Plan plan) {
    List<byte[]> texts = new ArrayList<>();
    try (Progress silent = Progress.silent()) {
      PieceSurvey.run(
          cluster,
          silent,
          plan.splits(),
          Analyzer::expand,
          piece -> Collections.addAll(texts, piece));
    }
    return texts;
  }

  private static byte[][] expand(Corpus piece) {
    byte[][] texts = new byte[piece.documentCount()][];
    for (int document = 0; document < texts.length; document++) {
      texts[document] = new byte[Math.toIntExact(piece.length(document))];
      piece.expand(document, texts[document], 0);
    }
    return texts;
  }
}
