package dev.varve.benchmarks.report;

import static dev.varve.benchmarks.report.Target.Relation.AT_LEAST;
import static dev.varve.benchmarks.report.Target.Relation.AT_MOST;
import static dev.varve.benchmarks.report.Target.Relation.BELOW;
import static dev.varve.benchmarks.report.Target.plain;
import static dev.varve.benchmarks.report.Target.ratio;
import static dev.varve.benchmarks.results.Names.EARLIER;
import static dev.varve.benchmarks.results.Names.FAST;
import static dev.varve.benchmarks.results.Names.MOVE_R;
import static dev.varve.benchmarks.results.Names.R_INDEX;
import static dev.varve.benchmarks.results.Names.SMALL;
import static dev.varve.benchmarks.results.Names.VARVE;

import dev.varve.benchmarks.report.Target.Relation;
import dev.varve.benchmarks.results.Metrics;
import dev.varve.benchmarks.results.Names;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The targets for the default index and its tunes. The earlier release is meant to be release 1.
 */
final class TuneTargets {
  private static final List<String> REPETITIVE = List.of("sarscov2", "tz", "redis");
  private static final String KLEBSIELLA = "klebsiella";
  private static final String VIM = "vim";
  private static final List<String> LOCATE = List.of(Metrics.locate(32));

  private TuneTargets() {}

  static List<Target> ofAnyText() {
    String random = Names.quarterOf(Names.RANDOM);
    return List.of(
        plain(KLEBSIELLA, VARVE, Metrics.SIZE_OVER_TEXT, AT_MOST, 0.45),
        plain(Names.DISTINCT, VARVE, Metrics.SIZE_OVER_TEXT, AT_MOST, 0.55),
        plain(random, VARVE, Metrics.SIZE_OVER_TEXT, AT_MOST, 1.3),
        ratio(KLEBSIELLA, Metrics.BUILD, VARVE, EARLIER, AT_MOST, 1),
        ratio(Names.DISTINCT, Metrics.BUILD, VARVE, EARLIER, AT_MOST, 1),
        ratio(random, Metrics.BUILD, VARVE, EARLIER, AT_MOST, 1),
        ratio(KLEBSIELLA, Metrics.count(32), VARVE, R_INDEX, BELOW, 1));
  }

  static List<Target> ofDefault() {
    List<Target> targets = new ArrayList<>();
    targets.addAll(onAll(List.of(Metrics.SIZE, Metrics.BUILD), VARVE, EARLIER, AT_MOST, 1));
    targets.addAll(onAll(counts(12, 16, 32, 256, 4096), VARVE, EARLIER, AT_MOST, 1));
    targets.addAll(onAll(LOCATE, VARVE, EARLIER, AT_MOST, 1));
    targets.addAll(onAll(counts(12, 16, 32), VARVE, R_INDEX, BELOW, 1));
    return targets;
  }

  static List<Target> ofTunes() {
    List<Target> targets = new ArrayList<>();
    targets.add(ratio("sarscov2", Metrics.SIZE, SMALL, R_INDEX, AT_MOST, 0.75));
    targets.add(ratio("tz", Metrics.SIZE, SMALL, R_INDEX, AT_MOST, 0.6));
    targets.add(ratio("redis", Metrics.SIZE, SMALL, R_INDEX, AT_MOST, 0.6));
    targets.addAll(onAll(counts(32), SMALL, R_INDEX, AT_MOST, 2));
    targets.addAll(onAll(List.of(Metrics.SIZE), FAST, MOVE_R, AT_MOST, 1.5));
    targets.addAll(onAll(counts(12, 16, 32), FAST, MOVE_R, AT_MOST, 2));
    targets.addAll(onAll(counts(256, 4096), FAST, MOVE_R, BELOW, 1));
    targets.addAll(onAll(LOCATE, FAST, MOVE_R, BELOW, 1));
    return targets;
  }

  static List<Target> ofLargeBuild() {
    return List.of(
        ratio(VIM, Metrics.BUILD, EARLIER, VARVE, AT_LEAST, 1.6),
        plain(VIM, VARVE, Metrics.SHARDS, AT_MOST, 1),
        plain(VIM, VARVE, Metrics.BUILD_HEAP, AT_MOST, 4));
  }

  private static List<Target> onAll(
      List<String> metrics, String top, String bottom, Relation relation, double bound) {
    return metrics.stream()
        .flatMap(
            metric ->
                REPETITIVE.stream()
                    .map(corpus -> ratio(corpus, metric, top, bottom, relation, bound)))
        .toList();
  }

  private static List<String> counts(int... lengths) {
    return IntStream.of(lengths).mapToObj(Metrics::count).toList();
  }
}
