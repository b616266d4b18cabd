package dev.varve.build;

import dev.varve.build.HistoryStep.Order;
import dev.varve.build.HistoryStep.Orders;
import dev.varve.build.HistoryStep.Outcome;
import dev.varve.build.HistoryStep.Outcomes;
import dev.varve.build.flow.DriverWorkers;
import dev.varve.build.flow.SparkWorkers;
import dev.varve.build.flow.Workers;
import dev.varve.build.parts.Part;
import dev.varve.build.parts.PartJobs;
import dev.varve.build.runtime.Cluster;
import dev.varve.build.runtime.Stage;
import dev.varve.input.PendingHistory;
import dev.varve.input.Plan;
import dev.varve.store.IndexStore;
import dev.varve.store.StoredFile;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Has tasks plan a build's repositories. The driver keeps a few short records of each. */
final class Histories {
  /** The splits of so few fit in one process, and as many unpacked bundles wait for their tasks. */
  private static final int FEW = 4;

  /** More would leave the last tasks running alone; fewer, spend the time on starting tasks. */
  private static final int MOST_IN_A_TASK = 16;

  private static final int TASKS_PER_CORE = 8;

  private final Cluster cluster;
  private final IndexStore store;
  private final String index;
  private final boolean compact;
  private final PlanMemo memo;
  private final Map<String, List<StoredFile>> soundGraphs;

  /**
   * A plan with no history left.
   *
   * @param parsed the parts that planning made, for which the plan has neither splits nor keys
   * @param graphs by source
   */
  record Planned(Plan plan, List<Part> parsed, Map<String, List<StoredFile>> graphs) {}

  Histories(
      Cluster cluster, IndexStore store, BuildOptions options, Baseline baseline, PlanMemo memo) {
    this.cluster = cluster;
    this.store = store;
    index = options.index();
    compact = options.compact();
    this.memo = memo;
    soundGraphs = new HashMap<>(baseline.soundGraphs());
    if (compact) {
      // A fresh build has one file for each.
      soundGraphs.values().removeIf(files -> files.size() > 1);
    }
  }

  Planned plan(Plan plan, PartJobs jobs, Stage stage) {
    List<Outcome> outcomes =
        plan.histories().isEmpty()
            ? List.of()
            : run(plan.histories().stream().map(this::orderFor).toList(), jobs, stage);
    Map<String, List<StoredFile>> graphs = new HashMap<>();
    for (Outcome outcome : outcomes) {
      List<StoredFile> graph = outcome.graph();
      if (!graph.isEmpty()) {
        graphs.put(outcome.source(), graph);
        memo.keep(memoKey(outcome.source(), graph), outcome.receipt());
      }
    }
    return new Planned(
        plan.withHistoriesAs(
            outcomes.stream().map(Outcome::plan).toList(),
            outcomes.stream().flatMap(outcome -> outcome.remarks().stream()).toList()),
        outcomes.stream().flatMap(outcome -> outcome.parsed().stream()).toList(),
        graphs);
  }

  private Order orderFor(PendingHistory history) {
    List<StoredFile> graph = soundGraphs.getOrDefault(history.source(), List.of());
    @Nullable List<String> receipt =
        graph.isEmpty() ? null : memo.recall(memoKey(history.source(), graph));
    return new Order(history, graph, receipt == null ? List.of() : receipt);
  }

  /** A build that failed may have left a receipt for a graph that no generation has. */
  private static String memoKey(String source, List<StoredFile> graph) {
    return graph.stream().map(StoredFile::name).collect(Collectors.joining(" ")) + " " + source;
  }

  private List<Outcome> run(List<Order> orders, PartJobs jobs, Stage stage) {
    boolean few = cluster.isEmbedded() && orders.size() <= FEW;
    try (Workers workers =
        few || !cluster.isStarted()
            ? new DriverWorkers(store, cluster.driver())
            : new SparkWorkers(cluster, index)) {
      HistoryStep step = new HistoryStep(jobs.inTask(stage), few, compact);
      return workers.each(inTasks(orders), step, done -> count(done, stage)).results().stream()
          .flatMap(outcomes -> outcomes.all().stream())
          .toList();
    }
  }

  private List<Orders> inTasks(List<Order> orders) {
    int even = orders.size() / TASKS_PER_CORE / cluster.parallelism();
    int each = Math.max(1, Math.min(MOST_IN_A_TASK, even));
    List<Orders> tasks = new ArrayList<>();
    for (int start = 0; start < orders.size(); start += each) {
      tasks.add(
          new Orders(List.copyOf(orders.subList(start, Math.min(orders.size(), start + each)))));
    }
    return tasks;
  }

  private static void count(Outcomes done, Stage stage) {
    for (Outcome outcome : done.all()) {
      outcome.parsed().forEach(part -> stage.finished(part.size().textBytes()));
    }
  }
}
