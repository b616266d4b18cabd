package dev.varve.spark;

import dev.varve.build.runtime.IndexAddress;
import dev.varve.search.OpenOptions;
import dev.varve.search.VarveIndex;
import dev.varve.store.IndexException;
import dev.varve.store.IndexStore;
import dev.varve.store.Manifest;
import java.io.Serializable;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.spark.TaskContext;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.util.TaskCompletionListener;

/**
 * One generation of an index, chosen on the driver so that every task answers from the same. An
 * executor opens it once for all its tasks, and closes it when they have moved on to another.
 *
 * @param identity tells this generation from one with its number in an index since built anew
 * @param catalog the full locations of its catalog's files
 */
record PinnedIndex(IndexAddress address, long generation, String identity, List<String> catalog)
    implements Serializable {

  /** Stands for the newest generation. */
  static final long NEWEST = 0;

  private static final Map<String, Shared> OPEN = new HashMap<>();

  private static final class Shared {
    final VarveIndex index;
    int tasks;

    Shared(VarveIndex index) {
      this.index = index;
    }
  }

  static PinnedIndex of(SparkSession spark, String location, long generation) {
    IndexAddress address = IndexAddress.of(location, spark.sparkContext().hadoopConfiguration());
    try (IndexStore store = address.open()) {
      Manifest manifest = generation == NEWEST ? store.newest() : store.manifest(generation);
      return new PinnedIndex(
          address,
          manifest.generation(),
          store.locate("") + " " + manifest.generation() + " " + manifest.time(),
          manifest.catalog().stream().map(file -> qualified(store, file)).toList());
    } catch (IndexException e) {
      throw new IndexingException(String.valueOf(e.getMessage()), e);
    }
  }

  /** Spark would look for a plain path on the cluster's default file system. */
  private static String qualified(IndexStore store, String file) {
    return (store.storage().localPath(file) == null ? "" : "file:") + store.locate(file);
  }

  /** The executor's open index, which stays open at least until the calling task ends. */
  VarveIndex forTask() {
    synchronized (OPEN) {
      Shared shared = OPEN.computeIfAbsent(identity, absent -> new Shared(open()));
      shared.tasks++;
      TaskContext.get()
          .addTaskCompletionListener((TaskCompletionListener) ended -> release(shared));
      OPEN.values().stream().filter(other -> other.tasks == 0).forEach(idle -> idle.index.close());
      OPEN.values().removeIf(other -> other.tasks == 0);
      return shared.index;
    }
  }

  private static void release(Shared shared) {
    synchronized (OPEN) {
      shared.tasks--;
    }
  }

  /** Spark gives each task a core, so a query takes no more. */
  private VarveIndex open() {
    OpenOptions options = OpenOptions.defaults().withThreads(1).withGeneration(generation);
    for (Map.Entry<String, String> setting : address.hadoop().asMap().entrySet()) {
      options = options.withSetting(setting.getKey(), setting.getValue());
    }
    return VarveIndex.open(address.location(), options);
  }
}
