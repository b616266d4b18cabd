package dev.varve.build;

import dev.varve.build.parts.Notices;
import dev.varve.build.parts.Part;
import dev.varve.build.parts.PartJobs;
import dev.varve.build.parts.StoredParts;
import dev.varve.build.runtime.Cluster;
import dev.varve.build.runtime.Progress;
import dev.varve.build.runtime.Stage;
import dev.varve.grammar.Fingerprints;
import dev.varve.input.InputException;
import dev.varve.input.Plan;
import dev.varve.input.Split;
import dev.varve.store.IndexStore;
import dev.varve.store.Manifest;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** The first stages of a build: from its input to parts, of which it parses only the new ones. */
final class Parsing {
  private final Cluster cluster;
  private final Progress progress;
  private final IndexStore store;
  private final BuildOptions options;
  private final Fingerprints fingerprints;
  private final Baseline baseline;
  private int parsedParts;

  /** An input as parts, in the order of their keys. */
  record Parsed(
      List<Part> parts, List<Manifest.Source> sources, List<String> skipped, PartJobs jobs) {}

  Parsing(
      Cluster cluster,
      Progress progress,
      IndexStore store,
      BuildOptions options,
      Baseline baseline) {
    this.cluster = cluster;
    this.progress = progress;
    this.store = store;
    this.options = options;
    this.fingerprints = options.fingerprints();
    this.baseline = baseline;
  }

  /** How many splits were parsed so far. */
  int parsedParts() {
    return parsedParts;
  }

  Parsed run(BuildInput input) {
    StoredParts stored = storedParts();
    startSpark(stored);
    int partitions =
        input.partitions() != null
            ? input.partitions()
            : stored.partitions() > 0 ? stored.partitions() : cluster.parallelism();
    PartJobs jobs = new PartJobs(cluster, progress, options.index(), fingerprints, partitions);
    PlanMemo memo = new PlanMemo(store);
    Planning planning =
        new Planning(
            cluster,
            stored.keys(),
            store.locate(""),
            partitions,
            new RememberedPasses(cluster, memo));
    Histories.Planned planned = plan(input, planning, memo, jobs);
    Plan plan = planned.plan();
    List<Part> parts = new ArrayList<>(planned.parsed());
    List<Split> missing = stored.missingFrom(plan);
    parts.addAll(baseline.manifest() == null ? jobs.parse(missing) : jobs.parseChanges(missing));
    PartJobs.unstage(store, plan.splits());
    parts.addAll(input.parseUnplanned(jobs));
    parsedParts += parts.size();
    parts.addAll(stored.reusedBy(plan));
    parts.sort(Comparator.comparing(Part::key));
    Notices.report(parts, progress);
    List<String> skipped = Manifests.skipped(plan, parts);
    if (parts.stream().allMatch(part -> part.size().revisions() == 0)) {
      String cause = skipped.isEmpty() ? "" : " but bad ones, such as " + skipped.get(0);
      throw new InputException(input.describe(), null, "found no documents" + cause);
    }
    memo.save();
    return new Parsed(parts, Manifests.sources(planned.graphs(), parts), skipped, jobs);
  }

  /** Reads all stored parts through, so that the next run parses the damaged ones again. */
  long deleteDamagedParts() {
    return new PartJobs(cluster, progress, options.index(), fingerprints, 0)
        .deleteDamaged(storedParts().all());
  }

  private StoredParts storedParts() {
    return new StoredParts(store, fingerprints, baseline.partsInUse());
  }

  private void startSpark(StoredParts stored) {
    if (!cluster.isEmbedded()) {
      // A first build's number of splits follows the executors' cores.
      cluster.awaitStart(progress);
      if (store.storage().localPath("") != null) {
        progress.note("every executor must see the index's folder at the same path");
      }
    } else if (stored.all().isEmpty()) {
      // A rebuild may find little to do, and then ends sooner than Spark would start.
      cluster.start();
    }
  }

  private Histories.Planned plan(
      BuildInput input, Planning planning, PlanMemo memo, PartJobs jobs) {
    Stage stage = progress.begin("plan", 0);
    try (stage) {
      Histories.Planned planned =
          new Histories(cluster, store, options, baseline, memo)
              .plan(input.plan(planning), jobs, stage);
      planned.plan().notes().forEach(progress::note);
      planned.plan().warnings().forEach(progress::warn);
      return planned;
    }
  }
}
