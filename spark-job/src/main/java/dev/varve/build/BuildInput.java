package dev.varve.build;

import dev.varve.build.parts.Part;
import dev.varve.build.parts.PartJobs;
import dev.varve.build.runtime.Cluster;
import dev.varve.input.Plan;
import java.util.List;
import java.util.Set;

/** Where a build's documents come from. */
public interface BuildInput {
  /** Names the input in messages. */
  String describe();

  /** Plans on the driver, given the keys of the stored parts and the index's full location. */
  Plan plan(Cluster cluster, Set<String> storedKeys, String index);

  /** Parses whatever is not among the plan's splits. */
  default List<Part> parseUnplanned(PartJobs jobs, int shards) {
    return List.of();
  }
}
