package dev.varve.build;

import dev.varve.build.runtime.Cluster;
import dev.varve.build.runtime.UnreadableInputException;
import dev.varve.input.Plan;
import dev.varve.input.PlanContext;
import dev.varve.input.ReadOptions;
import dev.varve.input.plan.Inputs;
import java.io.IOException;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Files, folders, globs and repositories.
 *
 * @param partitions how many splits a large input gives at least; null for one on each core
 */
public record FileInput(List<String> inputs, ReadOptions options, @Nullable Integer partitions)
    implements BuildInput {

  private static final int MAX_PARTITIONS = 1_000_000;

  public FileInput {
    if (partitions != null && (partitions < 1 || partitions > MAX_PARTITIONS)) {
      throw new IllegalArgumentException(
          "--partitions must be from 1 to %s, not %s".formatted(MAX_PARTITIONS, partitions));
    }
  }

  @Override
  public String describe() {
    return inputs.get(0) + (inputs.size() > 1 ? " and " + (inputs.size() - 1) + " more" : "");
  }

  @Override
  public Plan plan(Cluster cluster, Set<String> storedKeys, String index) {
    int splits = partitions == null ? cluster.parallelism() : partitions;
    try {
      return Inputs.plan(
          inputs, new PlanContext(cluster.hadoop(), options, splits, storedKeys, index));
    } catch (IOException e) {
      throw new UnreadableInputException(e);
    }
  }
}
