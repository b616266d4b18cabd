package dev.varve.build.parts;

import dev.varve.build.runtime.Cluster;
import dev.varve.build.runtime.HadoopSettings;
import dev.varve.build.runtime.Jobs;
import dev.varve.build.runtime.Machine;
import dev.varve.build.runtime.Progress;
import dev.varve.build.runtime.Stage;
import dev.varve.grammar.Fingerprints;
import dev.varve.input.Split;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;

/** Parses splits on executors and merges them on the driver, for a command that keeps no index. */
public final class GrammarCollector {
  private record Parsed(Part part, List<Block> blocks) implements Serializable {}

  private GrammarCollector() {}

  /** Returns the merged input, whose rows are those of shard 0. Skipped input becomes warnings. */
  public static Merger collect(Cluster cluster, Progress progress, List<Split> splits) {
    Fingerprints fingerprints = Fingerprints.DEFAULT;
    Merger merger = new Merger(fingerprints);
    if (splits.isEmpty()) {
      return merger;
    }
    cluster.awaitStart(progress);
    HadoopSettings hadoop = new HadoopSettings(cluster.hadoop());
    int cores = cluster.executors().cores();
    List<Parsed> results;
    long estimate = splits.stream().mapToLong(Split::estimatedBytes).sum();
    try (Stage stage = progress.begin("parse", estimate)) {
      Stage.Meter meter = stage.meter();
      results =
          Jobs.map(
              cluster.context(),
              splits,
              split -> {
                List<Block> blocks = new ArrayList<>();
                PartWriter part = new PartWriter(split.key(), fingerprints, 1, blocks::add);
                long budget = PartSink.budget(Machine.here(cores));
                PartSink.parse(
                    sink -> split.read(hadoop.get(), sink), part, budget, meter.counter());
                return new Parsed(part.finish(), blocks);
              },
              parsed -> stage.finished(parsed.part().size().textBytes()));
    }
    for (Parsed parsed : results) {
      parsed.blocks().forEach(merger::add);
      parsed.blocks().clear();
      parsed.part().skipped().forEach(problem -> progress.warn("skipped " + problem));
    }
    return merger;
  }
}
