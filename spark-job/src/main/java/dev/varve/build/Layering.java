package dev.varve.build;

import static java.util.Objects.requireNonNull;

import dev.varve.build.assemble.Adoption;
import dev.varve.build.assemble.Assembler;
import dev.varve.build.assemble.Assembly;
import dev.varve.build.assemble.Sizing;
import dev.varve.build.flow.DriverWorkers;
import dev.varve.build.flow.SparkWorkers;
import dev.varve.build.flow.Workers;
import dev.varve.build.layers.Moves;
import dev.varve.build.layers.Verdicts;
import dev.varve.build.parts.GrammarSketch;
import dev.varve.build.parts.Part;
import dev.varve.build.parts.Size;
import dev.varve.build.place.Placement;
import dev.varve.build.runtime.Cluster;
import dev.varve.build.runtime.Progress;
import dev.varve.build.runtime.Stage;
import dev.varve.build.series.Changes;
import dev.varve.build.series.Survey;
import dev.varve.store.IndexStore;
import dev.varve.store.Manifest;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The later stages of a build: from parts and the stored layers to the next generation's layout.
 */
final class Layering implements AutoCloseable {
  private final Cluster cluster;
  private final Progress progress;
  private final IndexStore store;
  private final BuildOptions options;
  private final Baseline baseline;
  private final Sizing sizing;
  private final List<Part> parts;
  private final Size whole;
  private final Workers onDriver;
  private Workers workers;
  private int writtenShards;

  Layering(
      Cluster cluster,
      Progress progress,
      IndexStore store,
      BuildOptions options,
      Baseline baseline,
      List<Part> parts) {
    this.cluster = cluster;
    this.progress = progress;
    this.store = store;
    this.options = options;
    this.baseline = baseline;
    this.parts = parts;
    whole = Size.of(parts);
    sizing = new Sizing(options.recipe(baseline.manifest()), cluster.driver(), cluster.executors());
    onDriver = new DriverWorkers(store, cluster.driver());
    workers = onDriver;
  }

  Manifest.Layout run(List<Manifest.Source> sources) {
    moveTo(sizing.placeSurvey(options.assembly(), whole));
    List<Manifest.Layer> stored = adopt(storedLayers());
    Survey survey = survey(sources, stored);
    Verdicts verdicts = judge(stored, survey.changes());
    if (!survey.changes().outdated.isEmpty()) {
      progress.note(
          "documents changed or went; older generations hold them until `varve gc --keep 1`");
    }
    Size placed =
        verdicts.isFresh()
            ? whole
            : additions(survey.changes())
                .plus(sizeOf(stored, merged(stored, verdicts, survey.changes())));
    NewLayer layer = newLayer(stored, verdicts, placed);
    moveTo(
        sizing.placeAssembly(
            options.assembly(),
            placed.plus(sizeOf(stored, verdicts.rewritten())),
            verdicts.rewritten().cardinality() + layer.usualShards()));
    NewLayer.Plan plan = layer.plan(workers, survey, parts, progress);
    int flatShards = plan.counts().flat();
    if (flatShards > 0) {
      moveTo(sizing.flat().placeAssembly(options.assembly(), plan.flatSize(), flatShards));
    }
    Moves moves = new Moves(verdicts, plan.counts().total());
    writtenShards = moves.written().length;
    Assembler.Result result =
        new Assembler(workers, sizing, progress, store)
            .run(
                new Assembler.Order(stored, verdicts, moves, flatShards, placed, whole),
                survey,
                plan.runs(),
                parts);
    return new Manifest.Layout(
        result.layers(),
        result.directory(),
        askedShards(),
        placement(verdicts, survey.changes(), sources));
  }

  int writtenShards() {
    return writtenShards;
  }

  Assembly assembly() {
    return workers == onDriver ? Assembly.DRIVER : Assembly.EXECUTORS;
  }

  /** Mail can go from the driver to executors, but not back. */
  private void moveTo(Assembly assembly) {
    if (assembly == Assembly.EXECUTORS && assembly() == Assembly.DRIVER) {
      cluster.awaitStart(progress);
      workers = new SparkWorkers(cluster, options.index());
    }
  }

  private Optional<Manifest.Layout> lastLayout() {
    return Optional.ofNullable(baseline.manifest()).map(Manifest::layout);
  }

  private @Nullable Integer askedShards() {
    return options.shards() != null
        ? options.shards()
        : lastLayout().map(Manifest.Layout::askedShards).orElse(null);
  }

  /** A compaction has use for them only if it may find that all is as it should be. */
  private List<Manifest.Layer> storedLayers() {
    return options.compact() && !baseline.isAsFresh(options.shards())
        ? List.of()
        : baseline.layersFor(sizing.recipe(), options.shards());
  }

  private List<Manifest.Layer> adopt(List<Manifest.Layer> stored) {
    if (stored.isEmpty() || stored.get(0).shards().get(0).ledger() != null) {
      return stored;
    }
    moveTo(sizing.placeAssembly(options.assembly(), whole, stored.get(0).shards().size()));
    try (Stage stage = progress.begin("adopt", whole.textBytes())) {
      return List.of(
          Adoption.adopt(workers, stored.get(0), sizing.recipe(), whole.grammarSize(), stage));
    }
  }

  private Survey survey(List<Manifest.Source> sources, List<Manifest.Layer> stored) {
    try (Stage stage = progress.begin("survey", whole.textBytes())) {
      int tasks = assembly() == Assembly.DRIVER ? cluster.driver().cores() : cluster.parallelism();
      return Survey.of(workers, tasks, parts, sources, shardsOf(stored), stage);
    }
  }

  private Verdicts judge(List<Manifest.Layer> stored, Changes changes) {
    if (options.compact() && hasChanged(changes)) {
      return Verdicts.none();
    }
    return Verdicts.of(stored, changes, baseline.unsoundShards());
  }

  private static boolean hasChanged(Changes changes) {
    return changes.addedDocuments() > 0 || !changes.outdated.isEmpty() || !changes.stale.isEmpty();
  }

  private Size additions(Changes changes) {
    long documents = changes.addedDocuments();
    long grammarSize =
        GrammarSketch.mergedSize(changes.partsWithAdditions.stream().mapToObj(parts::get).toList());
    return new Size(
        documents,
        changes.addedBytes(),
        Math.min(grammarSize, changes.addedBytes()),
        whole.revisionBytes() / whole.revisions() * documents);
  }

  private static BitSet merged(List<Manifest.Layer> stored, Verdicts verdicts, Changes changes) {
    BitSet merged = changes.occupied.get(0, shardsOf(stored).size());
    merged.andNot(verdicts.staying());
    return merged;
  }

  private Size sizeOf(List<Manifest.Layer> stored, BitSet shards) {
    return Sizing.sizeOf(shards.stream().mapToObj(shardsOf(stored)::get).toList(), stored, whole);
  }

  private static List<Manifest.Shard> shardsOf(List<Manifest.Layer> layers) {
    return layers.stream().flatMap(layer -> layer.shards().stream()).toList();
  }

  private NewLayer newLayer(List<Manifest.Layer> stored, Verdicts verdicts, Size placed) {
    List<Manifest.Shard> shards = shardsOf(stored);
    return new NewLayer(
        sizing,
        verdicts,
        placed,
        whole,
        askedShards(),
        assembly() == Assembly.EXECUTORS ? Assembly.EXECUTORS : options.assembly(),
        verdicts.staying().stream().mapToLong(shard -> shards.get(shard).file().bytes()).sum());
  }

  private @Nullable String placement(
      Verdicts verdicts, Changes changes, List<Manifest.Source> sources) {
    if (verdicts.isFresh()) {
      return Placement.NAME;
    }
    // A source that only repeats others has no document, yet counts in the estimates of placing.
    Manifest last = requireNonNull(baseline.manifest());
    return hasChanged(changes)
            || last.sources().size() != sources.size()
            || !baseline.isAsFresh(options.shards())
        ? null
        : last.layout().placement();
  }

  @Override
  public void close() {
    workers.close();
    onDriver.close();
  }
}
