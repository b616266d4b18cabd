package dev.varve.build.assemble;

import dev.varve.build.parts.Merger;
import dev.varve.build.runtime.Machine;
import dev.varve.build.runtime.Progress;
import dev.varve.build.runtime.Stage;
import dev.varve.build.runtime.Threads;
import dev.varve.documents.CommitHistory;
import dev.varve.store.IndexStore;
import java.util.List;

/** Merges one grammar on the driver, and cuts each shard from it. */
public record DriverAssembly(IndexStore store, Sizing sizing, Progress progress) {

  public List<BuiltShard> run(Workload work, DriverMerge merge, List<CommitHistory> histories) {
    Merger merged;
    try (Stage stage = progress.begin("merge", work.textBytes())) {
      merged = merge.finish(work, stage);
    }
    Machine driver = sizing.driver();
    HeapGate gate = new HeapGate(driver.heap() - Sizing.mergedBytes(work.orders(), work.parts()));
    ShardWriter writer = new ShardWriter(store, sizing.recipe(), histories);
    try (Stage stage = progress.begin("assemble", work.textBytes())) {
      return Threads.map(
          work.orders(),
          driver.cores(),
          order -> {
            BuiltShard shard =
                gate.pass(
                    sizing.engineBytes(order.size()),
                    driver.cores(),
                    work.orders().size(),
                    threads -> writer.write(order, merged, threads));
            stage.finished(shard.textBytes());
            return shard;
          });
    }
  }
}
