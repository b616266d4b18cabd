package dev.varve.build;

import static java.util.Objects.requireNonNull;

import dev.varve.build.assemble.Assembly;
import dev.varve.build.assemble.Recipe;
import dev.varve.build.flow.SparkWorkers;
import dev.varve.build.flow.Workers;
import dev.varve.build.parts.DamagedPartException;
import dev.varve.build.parts.Part;
import dev.varve.build.runtime.Cluster;
import dev.varve.build.runtime.Failures;
import dev.varve.build.runtime.Progress;
import dev.varve.build.runtime.Stage;
import dev.varve.build.runtime.Units;
import dev.varve.store.HadoopStorage;
import dev.varve.store.IndexException;
import dev.varve.store.IndexStore;
import dev.varve.store.Manifest;
import dev.varve.store.Publication;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One build of an index: the pipeline from input to a published generation. */
public final class IndexBuild {
  private static final long SMALL_TEXT_BYTES = 100_000;
  private static final long SHORT_DOCUMENT_BYTES = 100;

  private final Cluster cluster;
  private final Progress progress;
  private final BuildOptions options;
  private final IndexStore store;
  private final Publication publication;
  private final Baseline baseline;
  private final Recipe recipe;
  private final Parsing parsing;
  private int writtenShards;
  private @Nullable Assembly assembly;

  private IndexBuild(
      Cluster cluster,
      Progress progress,
      BuildOptions options,
      IndexStore store,
      Publication publication) {
    this.cluster = cluster;
    this.progress = progress;
    this.options = options;
    this.store = store;
    this.publication = publication;
    baseline = Baseline.read(store, publication.previousGeneration(), progress);
    recipe = options.recipe(baseline.manifest());
    parsing = new Parsing(cluster, progress, store, options, baseline);
  }

  /** Builds, or brings an index up to date. If this throws, the index answers as it did before. */
  public static BuildOutcome run(
      Cluster cluster, Progress progress, BuildInput input, BuildOptions options) {
    NewFolder folder = NewFolder.at(options.index());
    try (IndexStore store = HadoopStorage.openIndex(options.index(), cluster.hadoop());
        Publication publication = Publication.begin(store)) {
      store.onRetry(progress::note);
      IndexBuild build = new IndexBuild(cluster, progress, options, store, publication);
      if (options.mend()) {
        build.checkEveryFile();
      }
      try {
        return build.stages(input);
      } catch (DamagedPartException damage) {
        progress.warn(damage.getMessage() + "; its input was parsed again");
        build.parsing.deleteDamagedParts();
        return build.stages(input);
      }
    } catch (RuntimeException e) {
      folder.removeIfUnused();
      throw e;
    }
  }

  private BuildOutcome stages(BuildInput input) {
    Parsing.Parsed parsed = parsing.run(input);
    if (isUpToDate(parsed)) {
      return outcome(requireNonNull(baseline.manifest()), false, parsed.parts());
    }
    List<Part> parts = parsed.jobs().upgrade(parsed.parts());
    Manifest.Layout layout = layOut(parts, parsed.sources());
    return publish(
        Manifests.of(
            publication.generation(), recipe, layout, parsed.sources(), parts, parsed.skipped()),
        parts);
  }

  private void checkEveryFile() {
    cluster.awaitStart(progress);
    Stage stage = progress.begin("check", 0);
    try (stage;
        Workers workers = new SparkWorkers(cluster, options.index())) {
      Mending.check(workers, baseline, progress);
      long parts = parsing.deleteDamagedParts();
      if (parts > 0) {
        progress.warn("deleted " + Units.count(parts, "damaged part"));
      }
    }
  }

  private boolean isUpToDate(Parsing.Parsed parsed) {
    return baseline.isMadeOf(parsed.parts(), parsed.sources(), parsed.skipped())
        && !baseline.layersFor(recipe, options.shards()).isEmpty()
        && baseline.unsoundShards().isEmpty()
        && (!options.compact() || baseline.isAsFresh(options.shards()));
  }

  private Manifest.Layout layOut(List<Part> parts, List<Manifest.Source> sources) {
    try (Layering layering = new Layering(cluster, progress, store, options, baseline, parts)) {
      Manifest.Layout layout = layering.run(sources);
      writtenShards = layering.writtenShards();
      assembly = writtenShards == 0 ? null : layering.assembly();
      return layout;
    } catch (IndexException e) {
      Failures.rethrowUnlessDamage(e);
      throw new IndexException(e.kind(), e.getMessage() + "; build with --mend", e);
    }
  }

  private BuildOutcome publish(Manifest next, List<Part> parts) {
    Stage stage = progress.begin("publish", 0);
    try (stage) {
      if (baseline.answersAs(next)) {
        // Without this list gc would remove the new parts, and every build would parse them again.
        store.writePartList(
            publication.previousGeneration(), parts.stream().map(Part::file).toList());
        return outcome(requireNonNull(baseline.manifest()), false, parts);
      }
      if (!publication.publish(next)) {
        progress.warn("this storage cannot keep two builds apart: run only one at a time");
      }
      if (next.indexBytes() > next.textBytes()) {
        progress.warn(
            "the index (%s) is larger than its text (%s), %s"
                .formatted(
                    Units.bytes(next.indexBytes()), Units.bytes(next.textBytes()), whyLarge(next)));
      }
      return outcome(next, true, parts);
    }
  }

  private String whyLarge(Manifest manifest) {
    if (manifest.textBytes() < SMALL_TEXT_BYTES) {
      return "which is too small to need one";
    }
    if (manifest.textBytes() / manifest.documents() < SHORT_DOCUMENT_BYTES) {
      return "whose documents are short beside their names";
    }
    if (manifest.engine().equals(Recipe.FLAT)) {
      return "which neither repeats nor compresses";
    }
    return recipe.isAuto()
        ? "which repeats little; --engine fm would be smaller, and slower to locate in"
        : "which repeats little; --engine auto would be smaller";
  }

  private BuildOutcome outcome(Manifest manifest, boolean published, List<Part> parts) {
    int parsedParts = parsing.parsedParts();
    return new BuildOutcome(
        store.locate(""),
        manifest,
        published,
        parsedParts,
        Math.max(0, parts.size() - parsedParts),
        writtenShards,
        assembly);
  }
}
