package dev.varve.build.place;

import static java.util.Objects.requireNonNull;

import dev.varve.build.flow.Mail;
import dev.varve.build.flow.Message;
import dev.varve.build.flow.Sent;
import dev.varve.build.flow.Shared;
import dev.varve.build.flow.Step;
import dev.varve.build.flow.Workers;
import dev.varve.build.layers.Moves;
import dev.varve.build.parts.Part;
import dev.varve.build.parts.PartMail;
import dev.varve.build.parts.Size;
import dev.varve.build.series.Survey;
import java.io.Serializable;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.function.ToIntFunction;
import org.jspecify.annotations.Nullable;

/**
 * Spreads series over the shards of a new layer, so that those with like content meet. Tasks sketch
 * each series and cut the largest into runs. The driver sets apart the runs that hardly repeat, and
 * has a {@link Group} of shards seat each kind.
 */
public final class Placement {
  /** Names this function in the manifest. Any change that moves a document needs a new name. */
  public static final String NAME = "content-1";

  private final Workers workers;
  private final int tasks;
  private final Size size;
  private final long maxTextBytes;
  private final Mail runs;
  private final Sample sample;
  private final Features sampledFeatures;
  private final List<Run> sampled;
  private @Nullable Triage triage;

  /**
   * Bounds that only tests change. They decide where documents go, so they cannot follow the heap.
   *
   * @param leastCutSize a series with fewer symbols is not cut for its size
   * @param sampleFeatures the most that the driver takes in, which costs it about 40 bytes each
   */
  record Bounds(long leastCutSize, long sampleFeatures) {
    static final Bounds DEFAULT = new Bounds(1 << 20, 1 << 23);
  }

  /**
   * Sketches the documents that need a place.
   *
   * @param moves with as many new shards as there would be without {@link #divide}
   * @param size of those documents, with an estimate of their merged grammar
   * @param maxTextBytes the most that such a shard takes
   */
  public Placement(
      Workers workers, Survey survey, List<Part> parts, Moves moves, Size size, long maxTextBytes) {
    this(workers, survey, parts, moves, size, maxTextBytes, Bounds.DEFAULT);
  }

  Placement(
      Workers workers,
      Survey survey,
      List<Part> parts,
      Moves moves,
      Size size,
      long maxTextBytes,
      Bounds bounds) {
    this.workers = workers;
    this.size = size;
    this.maxTextBytes = maxTextBytes;
    tasks = survey.tasks();
    Features features =
        moves.newShards() == 1
            ? Features.coarse(size.grammarSize(), size.textBytes())
            : Features.of(size.grammarSize(), size.textBytes());
    long evenShare =
        (size.grammarSize() + RunCutter.DOCUMENT_SIZE * size.revisions()) / moves.newShards();
    SeriesCutting cutting =
        new SeriesCutting(features, Math.max(bounds.leastCutSize(), evenShare), maxTextBytes);
    Census census = new Census();
    runs =
        workers
            .deliver(sketch(survey, parts, moves, features), tasks, cutting, census::addAll)
            .lane(0);
    sample = census.sample(moves.newShards(), bounds.sampleFeatures());
    sampledFeatures = new Features(features.size() * sample.thinning());
    sampled = collect(runs.copy(), sample);
  }

  private List<Mail> sketch(Survey survey, List<Part> parts, Moves moves, Features features) {
    Sent<Integer> requests = deliver(survey.series().copy(), new SeriesRequests(moves, tasks));
    Sent<Integer> sketches =
        workers.deliver(
            List.of(PartMail.of(parts), requests.lane(SeriesRequests.REQUESTS)),
            parts.size(),
            (task, inbox) -> PartSketching.run(task, inbox, features),
            done -> {});
    return List.of(requests.lane(SeriesRequests.OUTLINES), sketches.lane(0));
  }

  private List<Run> collect(Mail runs, Sample sample) {
    Step<Iterator<Message>, byte[]> sampling =
        (task, inbox) ->
            Message.pack(
                output ->
                    Run.forEach(
                        inbox,
                        run -> {
                          if (sample.includes(run)) {
                            run.with(sample.thin(run.item())).writeTo(output);
                          }
                        }));
    return deliver(runs, sampling).results().stream()
        .flatMap(packed -> Run.readAll(packed).stream())
        .sorted(Comparator.comparingLong(Run::identity))
        .toList();
  }

  /** Decides which runs are for flat shards. */
  public Division divide(Terms terms) {
    triage = new Triage(sampled, sample, sampledFeatures, size, terms);
    return triage.division();
  }

  /**
   * Returns the {@link Runs} of each series with a document that needs a place. Shards of both
   * kinds need a {@link #divide} that found both. Call it once.
   */
  public Mail assign(ShardCounts counts, long maxFlatText) {
    Group.Members isFlat = flatRuns(counts);
    Group.Choice inGrammar =
        seat(new Group(0, counts.grammar(), maxTextBytes, false, run -> !isFlat.test(run)));
    Group.Choice inFlat =
        seat(new Group(counts.grammar(), counts.flat(), maxFlatText, true, isFlat));
    return answer(
        runs,
        () -> {
          ToIntFunction<Run> grammar = inGrammar.open();
          ToIntFunction<Run> flat = inFlat.open();
          return run -> (isFlat.test(run) ? flat : grammar).applyAsInt(run);
        });
  }

  private Group.Members flatRuns(ShardCounts counts) {
    if (counts.grammar() == 0 || counts.flat() == 0) {
      boolean flat = counts.flat() > 0;
      return run -> flat;
    }
    Shared<Triage.Rule> rule = workers.share(requireNonNull(triage).rule());
    return run -> rule.get().isFlat(run);
  }

  private Group.Choice seat(Group group) {
    return group.seat(workers, tasks, runs, sampled, sample, sampledFeatures);
  }

  private Mail answer(Mail runs, Group.Choice choice) {
    Step<Iterator<Message>, Integer> answering =
        (task, inbox) -> {
          ToIntFunction<Run> shardOf = choice.open();
          inbox.forEachRemaining(
              series -> {
                List<Run> cut = Run.readAll(series.value());
                Runs answer =
                    new Runs(
                        cut.stream().mapToInt(Run::firstPosition).toArray(),
                        cut.stream().mapToInt(shardOf).toArray());
                task.send(0, answer.after(cut.get(0).homeTask(), series.key()));
              });
          return 0;
        };
    return deliver(runs, answering).lane(0);
  }

  private <R extends Serializable> Sent<R> deliver(Mail mail, Step<Iterator<Message>, R> step) {
    return workers.deliver(List.of(mail), tasks, step, done -> {});
  }
}
