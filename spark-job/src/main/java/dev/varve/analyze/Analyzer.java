package dev.varve.analyze;

import dev.varve.build.FileInput;
import dev.varve.build.Planning;
import dev.varve.build.assemble.Assembly;
import dev.varve.build.assemble.Recipe;
import dev.varve.build.assemble.Sizing;
import dev.varve.build.parts.Notices;
import dev.varve.build.parts.Part;
import dev.varve.build.parts.PieceSurvey;
import dev.varve.build.parts.Size;
import dev.varve.build.place.Division;
import dev.varve.build.place.Outlook;
import dev.varve.build.place.ShardCounts;
import dev.varve.build.runtime.Cluster;
import dev.varve.build.runtime.Progress;
import dev.varve.build.runtime.UnreadableInputException;
import dev.varve.engine.Tune;
import dev.varve.grammar.Corpus;
import dev.varve.grammar.Fingerprints;
import dev.varve.input.InputException;
import dev.varve.input.Passes;
import dev.varve.input.Plan;
import dev.varve.input.Split;
import dev.varve.store.hadoop.HadoopDefaults;
import java.io.IOException;
import java.io.Serializable;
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

  /** What a task finds in a piece. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Found(SubstringSketch substrings, byte[] runs) implements Serializable {}

  private Analyzer() {}

  public static Analysis run(Cluster cluster, Progress progress, FileInput input, long exactLimit) {
    cluster.start();
    Plan plan = plan(cluster, input);
    plan.notes().forEach(progress::note);
    plan.warnings().forEach(progress::warn);
    SubstringSketch sketch = new SubstringSketch(SubstringSketch.SHORT_LENGTHS);
    Outlook outlook = new Outlook(plan.splits().stream().mapToLong(Split::estimatedBytes).sum());
    List<byte[]> runs = new ArrayList<>();
    List<Part> parts =
        PieceSurvey.run(
            cluster,
            progress,
            plan.splits(),
            piece ->
                new Found(
                    SubstringSketch.of(piece, SubstringSketch.SHORT_LENGTHS),
                    outlook.sketch(piece)),
            found -> {
              sketch.merge(found.substrings());
              runs.add(found.runs());
            });
    plan.skipped().forEach(problem -> progress.warn("skipped " + problem.getMessage()));
    parts.forEach(part -> part.skipped().forEach(problem -> progress.warn("skipped " + problem)));
    Notices.report(parts, progress);
    Size size = Size.of(parts);
    long documents = sketch.documents();
    if (documents == 0) {
      throw new InputException(input.describe(), null, "found no documents");
    }

    Delta delta;
    long grammarSize;
    if (size.textBytes() + documents > exactLimit) {
      delta = sketch.delta();
      if (sketch.isStillRising()) {
        delta = delta.max(deltaOfLongSubstrings(cluster, progress, plan));
      }
      grammarSize = size.grammarSize();
    } else {
      List<byte[]> texts = fetch(cluster, plan);
      grammarSize = Corpus.parse(texts, Fingerprints.DEFAULT).grammarSize();
      delta = Delta.exactly(texts);
    }
    Recipe recipe = Recipe.of(Recipe.AUTO, null, Tune.BALANCED, Fingerprints.DEFAULT);
    Division division =
        outlook.divide(
            runs,
            new Size(documents, size.textBytes(), grammarSize, size.revisionBytes()),
            recipe.terms(/* maySplit= */ true, 0));
    ShardCounts shards =
        new Sizing(recipe, cluster.driver(), cluster.executors())
            .freshShards(division, Assembly.AUTO);
    return new Analysis(documents, size.textBytes(), delta, grammarSize, division, shards);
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
