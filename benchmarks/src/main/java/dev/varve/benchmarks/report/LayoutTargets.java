package dev.varve.benchmarks.report;

import static dev.varve.benchmarks.report.Target.Relation.AT_LEAST;
import static dev.varve.benchmarks.report.Target.Relation.AT_MOST;
import static dev.varve.benchmarks.report.Target.plain;

import dev.varve.benchmarks.report.Target.Operand;
import dev.varve.benchmarks.results.Metrics;
import dev.varve.benchmarks.results.Names;
import java.util.ArrayList;
import java.util.List;

/** The targets for many shards and for rebuilds. */
final class LayoutTargets {
  private static final String FORKS = "forks";
  private static final String REDIS = "redis";
  private static final String ONE = Names.shards(1);
  private static final String SIXTEEN = Names.shards(16);

  private LayoutTargets() {}

  static List<Target> ofShards() {
    List<Target> targets = new ArrayList<>();
    targets.add(ratio(FORKS, Metrics.SIZE, SIXTEEN, ONE, 1.25));
    targets.add(ratio("sarscov2", Metrics.SIZE, SIXTEEN, ONE, 1.85));
    targets.add(ratio(FORKS, Metrics.count(32), SIXTEEN, ONE, 3));
    targets.add(ratio(FORKS, Metrics.count(256), SIXTEEN, ONE, 3));
    targets.add(ratio(FORKS, Metrics.BUILD, SIXTEEN, Names.EARLIER_RELEASE, 1.25));
    targets.add(cold(Names.ABSENT_PATTERN, Metrics.FETCHED, 2));
    targets.add(cold(Names.ABSENT_PATTERN, Metrics.REQUESTS, 30));
    for (String query : List.of(Names.RARE_IDENTIFIER, Names.EXTRACT, Names.ONE_SERIES)) {
      targets.add(cold(query, Metrics.OTHER_SHARDS, 1));
    }
    String repositories = Names.repositories(2000);
    targets.add(plain(repositories, Names.ON_EXECUTORS, Metrics.SHARDS, AT_LEAST, 1024));
    targets.add(plain(repositories, Names.ON_EXECUTORS, Metrics.BUILD_HEAP, AT_MOST, 1));
    targets.add(plain(Names.THOUSANDS, Names.ON_DRIVER, Metrics.FILLED_SHARDS, AT_LEAST, 16_384));
    targets.add(plain(Names.THOUSANDS, Names.ON_DRIVER, Metrics.MAPPING_LIMIT, AT_MOST, 65_530));
    for (String command : List.of("build", "count", "verify", "serve")) {
      targets.add(plain(Names.THOUSANDS, Names.ON_DRIVER, Metrics.works(command), AT_LEAST, 1));
    }
    targets.add(plain(Names.CHROMOSOME, Names.ON_DRIVER, Metrics.TEXT_SIZE, AT_LEAST, 250));
    targets.add(plain(Names.CHROMOSOME, Names.ON_DRIVER, Metrics.BUILD_HEAP, AT_MOST, 4));
    return targets;
  }

  static List<Target> ofRebuilds() {
    return List.of(
        ratio("vim", Metrics.BUILD, Names.TEN_COMMITS, Names.FULL_BUILD, 0.1),
        ratio(REDIS, Metrics.BUILD, Names.TEN_COMMITS, Names.FULL_BUILD, 0.33),
        written("vim", Names.TEN_COMMITS, Names.FULL_BUILD, 0.02),
        written(REDIS, Names.TEN_COMMITS, Names.FULL_BUILD, 0.06),
        plain(REDIS, Names.GROWN, Metrics.REBUILDS, AT_LEAST, 100),
        ratio(REDIS, Metrics.SIZE, Names.GROWN, Names.FRESH, 1.4),
        ratio(REDIS, Metrics.count(12), Names.GROWN, Names.FRESH, 3),
        ratio(REDIS, Metrics.count(32), Names.GROWN, Names.FRESH, 3),
        ratio(REDIS, Metrics.count(256), Names.GROWN, Names.FRESH, 3),
        written(REDIS, Names.GROWN, Names.FRESH, 10));
  }

  private static Target ratio(
      String corpus, String metric, String top, String bottom, double most) {
    return Target.ratio(corpus, metric, top, bottom, AT_MOST, most);
  }

  private static Target written(String corpus, String writer, String fresh, double most) {
    return new Target(
        "Written, " + writer + " / size of a fresh index, MB",
        corpus,
        Operand.of(writer, Metrics.WRITTEN),
        Operand.of(fresh, Metrics.SIZE),
        AT_MOST,
        most);
  }

  private static Target cold(String query, String metric, double most) {
    return new Target(
        "Cold " + query + ": " + metric, FORKS, Operand.of(query, metric), null, AT_MOST, most);
  }
}
