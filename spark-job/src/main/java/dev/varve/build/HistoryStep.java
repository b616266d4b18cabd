package dev.varve.build;

import dev.varve.build.flow.Step;
import dev.varve.build.flow.Task;
import dev.varve.build.parts.Form;
import dev.varve.build.parts.Part;
import dev.varve.build.parts.PartJobs;
import dev.varve.build.runtime.Failures;
import dev.varve.build.runtime.UnreadableInputException;
import dev.varve.documents.CommitGraph;
import dev.varve.documents.CommitHistory;
import dev.varve.documents.GraphUpdate;
import dev.varve.input.PendingHistory;
import dev.varve.input.Plan;
import dev.varve.input.Remark;
import dev.varve.input.Split;
import dev.varve.store.IndexException;
import dev.varve.store.IndexStore;
import dev.varve.store.StoredFile;
import java.io.IOException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;

/**
 * Plans a few repositories in a task. It stores their commit graphs, parses the small ones and
 * leaves the splits of the others in the index, so that little goes back to the driver.
 *
 * @param returnsSplits whether the driver takes all splits as they are instead
 * @param compact whether a graph that changed is written whole
 */
record HistoryStep(PartJobs.InTask parts, boolean returnsSplits, boolean compact)
    implements Step<HistoryStep.Orders, HistoryStep.Outcomes> {

  /** So little text is parsed before other tasks would have opened the repository again. */
  private static final long BYTES_ON_THE_SPOT = 64L << 20;

  /**
   * One repository.
   *
   * @param graph the files of its commit graph in the baseline, or none if they are of no use
   * @param receipt what came with that graph, or empty
   */
  record Order(PendingHistory history, List<StoredFile> graph, List<String> receipt)
      implements Serializable {}

  record Orders(List<Order> all) implements Serializable {}

  /**
   * What came of one repository.
   *
   * @param plan without the splits that are now {@code parsed}
   * @param graph empty if it was skipped
   */
  record Outcome(
      String source,
      Plan plan,
      List<Part> parsed,
      List<StoredFile> graph,
      List<Remark> remarks,
      List<String> receipt)
      implements Serializable {}

  record Outcomes(List<Outcome> all) implements Serializable {}

  @Override
  public Outcomes run(Task task, Orders orders) {
    return new Outcomes(orders.all().stream().map(order -> run(task.store(), order)).toList());
  }

  private Outcome run(IndexStore store, Order order) {
    PendingHistory.Planned planned;
    try {
      planned = order.history().plan(parts.hadoop(), order.receipt());
    } catch (IOException e) {
      throw UnreadableInputException.of(e);
    }
    Plan plan = planned.plan();
    boolean small =
        plan.splits().stream().mapToLong(Split::estimatedBytes).sum() <= BYTES_ON_THE_SPOT;
    List<Split> left = new ArrayList<>();
    List<Part> parsed = new ArrayList<>();
    for (Split split : plan.splits()) {
      if (returnsSplits) {
        left.add(split);
      } else if (small) {
        parsed.add(parts.parse(store, split, order.graph().isEmpty() ? Form.RULES : Form.TEXTS));
      } else {
        left.add(parts.stage(store, split));
      }
    }
    return new Outcome(
        order.history().source(),
        new Plan(left, plan.reusedKeys(), List.of(), plan.skipped()),
        parsed,
        graphOf(store, order, planned),
        planned.remarks(),
        planned.receipt());
  }

  private List<StoredFile> graphOf(IndexStore store, Order order, PendingHistory.Planned planned) {
    CommitHistory history = planned.history();
    if (history == null) {
      return planned.receipt().isEmpty() ? List.of() : order.graph();
    }
    GraphUpdate update = new GraphUpdate(storedGraph(store, order.graph()), history);
    if (!update.needsFile()) {
      return order.graph();
    }
    if (compact) {
      return List.of(store.write(CommitGraph.FORMAT, file -> CommitGraph.write(history, file)));
    }
    List<StoredFile> files = new ArrayList<>(order.graph().subList(0, update.keptFiles()));
    files.add(store.write(CommitGraph.FORMAT, update::write));
    return files;
  }

  private static CommitGraph storedGraph(IndexStore store, List<StoredFile> files) {
    try {
      return CommitGraph.open(store, files);
    } catch (IndexException e) {
      // The repository has all that the files did.
      Failures.rethrowUnlessDamage(e);
      return new CommitGraph(List.of());
    }
  }
}
