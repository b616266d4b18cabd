package dev.varve.benchmarks.report;

import static dev.varve.benchmarks.report.Target.Relation.ABOVE;
import static dev.varve.benchmarks.report.Target.Relation.AT_LEAST;
import static dev.varve.benchmarks.report.Target.Relation.AT_MOST;
import static dev.varve.benchmarks.report.Target.Relation.BELOW;

import dev.varve.benchmarks.report.Target.Operand;
import dev.varve.benchmarks.report.Target.Relation;
import dev.varve.benchmarks.results.Metrics;
import dev.varve.benchmarks.results.Names;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Every target of the project, under its heading in the report. */
final class Targets {
  private static final List<String> ALL = List.of("sarscov2", "tz", "redis");
  private static final List<String> GENOMES = List.of("sarscov2");
  private static final List<String> REPOSITORIES = List.of("tz", "redis");
  private static final List<String> SMALLER = List.of("sarscov2", "tz");
  private static final List<String> REDIS = List.of("redis");
  private static final List<String> MARKERS = List.of(Names.MARKERS);

  private final Map<String, List<Target>> byHeading = new LinkedHashMap<>();
  private List<Target> current = new ArrayList<>();

  private Targets() {}

  static Map<String, List<Target>> byHeading() {
    Targets targets = new Targets();
    targets.building();
    targets.queries();
    targets.documents();
    targets.engines();
    targets.scale();
    targets.byHeading.put("Small on any text", TuneTargets.ofAnyText());
    targets.byHeading.put("The default, on text that repeats", TuneTargets.ofDefault());
    targets.byHeading.put("The smallest and the fastest index", TuneTargets.ofTunes());
    targets.byHeading.put("A large build", TuneTargets.ofLargeBuild());
    targets.byHeading.put("Many shards", LayoutTargets.ofShards());
    targets.byHeading.put("Rebuilds", LayoutTargets.ofRebuilds());
    targets.firstMarks();
    return targets.byHeading;
  }

  private void building() {
    heading("Build and size");
    speed(SMALLER, Names.R_INDEX, Metrics.BUILD_ONE_CORE, AT_LEAST, 8);
    speed(REDIS, Names.R_INDEX, Metrics.BUILD_ONE_CORE, AT_LEAST, 15);
    add(
        "Parsing on one core: zstd / Varve, s",
        REPOSITORIES,
        Operand.of(Names.ZSTD, Metrics.BUILD_ONE_CORE),
        varve(Metrics.PARSE),
        AT_LEAST,
        3);
    add("Heap limit of the build, GB", REDIS, varve(Metrics.BUILD_HEAP), null, AT_MOST, 2);
    add(
        "Build after start-up: one core / two, s",
        ALL,
        varve(Metrics.BUILD_AFTER_START_ONE_CORE),
        varve(Metrics.BUILD_AFTER_START),
        AT_LEAST,
        1.7);
    size(GENOMES, 1.2);
    size(REPOSITORIES, 1);
  }

  private void queries() {
    heading("Queries");
    for (int length : List.of(8, 12, 16)) {
      speed(ALL, Names.R_INDEX, Metrics.count(length), AT_LEAST, 1);
    }
    speed(ALL, Names.R_INDEX, Metrics.count(32), AT_LEAST, 3);
    speed(ALL, Names.R_INDEX, Metrics.count(256), AT_LEAST, 10);
    speed(ALL, Names.MOVE_R, Metrics.count(4096), ABOVE, 1);
    add(
        "Count is linear: 1 MiB / 4 KiB pattern, ns a byte",
        List.of(Names.HUGE_DOCUMENT),
        varve(Metrics.countPerByte(1 << 20)),
        varve(Metrics.countPerByte(1 << 12)),
        AT_MOST,
        2);
    speed(ALL, Names.R_INDEX, Metrics.locate(32), AT_LEAST, 4);
    speed(ALL, Names.ZSTD, Metrics.EXPORT_PROCESS, AT_LEAST, 0.1);
    speed(REDIS, Names.RIPGREP, Metrics.COUNT_PROCESS, ABOVE, 1);
  }

  private void documents() {
    heading("History, listing and patterns");
    speed(REDIS, Names.GIT, Metrics.HISTORY_PROCESS, AT_LEAST, 20);
    add(
        "8 bytes: r-index locating / Varve listing, µs a pattern",
        REDIS,
        Operand.of(Names.R_INDEX, Metrics.locatePerPattern(8)),
        varve(Metrics.listPerPattern(8)),
        AT_LEAST,
        10);
    for (String subject : List.of(Names.VARVE, Names.variant("grammar:guaranteed"))) {
      add(
          "Listing by " + subject + ": in 100 copies of a line / once a document, µs",
          MARKERS,
          Operand.of(subject, Metrics.LIST_COPIED),
          Operand.of(subject, Metrics.LIST_RARE),
          AT_MOST,
          2);
      add(
          "Listing by " + subject + ": in 100 different lines / once a document, µs",
          MARKERS,
          Operand.of(subject, Metrics.LIST_FREQUENT),
          Operand.of(subject, Metrics.LIST_RARE),
          AT_MOST,
          2);
    }
    speed(REDIS, Names.RIPGREP, Metrics.IGNORE_CASE, AT_LEAST, 20);
    speed(REDIS, Names.RIPGREP, Metrics.REGEX_WITH_LITERAL, AT_LEAST, 20);
    speed(REDIS, Names.RIPGREP, Metrics.REGEX_WITHOUT_LITERAL, AT_LEAST, 1);
  }

  private void engines() {
    heading("Engines");
    add(
        "Size: repair / grammar, MB",
        SMALLER,
        variant("repair", Metrics.SIZE),
        varve(Metrics.SIZE),
        BELOW,
        1);
    add(
        "Count, 8 bytes: r-index / rlcsa, µs",
        SMALLER,
        Operand.of(Names.R_INDEX_WITH_ENGINES, Metrics.count(8)),
        variant("rlcsa", Metrics.count(8)),
        ABOVE,
        1);
    add(
        "Listing at 100 occurrences a document: brute / pdl, µs",
        MARKERS,
        variant("rlcsa:brute", Metrics.LIST_FREQUENT),
        variant("rlcsa:pdl", Metrics.LIST_FREQUENT),
        AT_LEAST,
        10);
    add(
        "Gamma-tree: marked blocks / (3γ lg(n/γ) + top level)",
        SMALLER,
        variant("attractor", Metrics.MARKED_BLOCKS),
        variant("attractor", Metrics.BLOCK_BOUND),
        AT_MOST,
        1);
  }

  private void scale() {
    heading("Scale, and text that does not repeat");
    List<String> large = List.of(Names.LARGE_SCALE);
    Operand afterStart = varve(Metrics.BUILD_AFTER_START);
    add(
        "Text built with 2 GB executors, MB",
        large,
        varve(Metrics.TEXT_SIZE),
        null,
        AT_LEAST,
        20_000);
    add(
        "Whole build: ten times the text / once, s",
        large,
        varve(Metrics.BUILD),
        varve(Metrics.BUILD).in(Names.SMALL_SCALE),
        AT_MOST,
        12);
    add(
        "A right count above 2³² in one document",
        List.of(Names.HUGE_DOCUMENT),
        varve(Metrics.LARGEST_COUNT),
        null,
        ABOVE,
        0x1p32);
    add(
        "Documents built",
        List.of(Names.SMALL_DOCUMENTS),
        varve(Metrics.DOCUMENTS),
        null,
        AT_LEAST,
        1e6);
    Operand pace = afterStart.per(varve(Metrics.TEXT_SIZE));
    for (String corpus : List.of(Names.RANDOM, Names.DISTINCT)) {
      add(
          "Build is linear: full size / a quarter, s per MB",
          List.of(corpus),
          pace,
          pace.in(Names.quarterOf(corpus)),
          AT_MOST,
          1.5);
    }
    add(
        Metrics.SIZE_WARNING,
        List.of(Names.RANDOM),
        varve(Metrics.SIZE_WARNING),
        null,
        AT_LEAST,
        1);
  }

  private void firstMarks() {
    heading("Minimum marks");
    List<String> marked = List.of("sarscov2", "redis");
    add(
        "Sampled 32-byte patterns whose counts agree with a scan",
        ALL,
        varve(Metrics.checked(32)),
        null,
        AT_LEAST,
        200);
    speed(marked, Names.R_INDEX, Metrics.BUILD_ONE_CORE, AT_LEAST, 4);
    add("Heap limit of the build, GB", marked, varve(Metrics.BUILD_HEAP), null, AT_MOST, 4);
    size(marked, 1.6);
    speed(marked, Names.R_INDEX, Metrics.count(256), ABOVE, 1);
  }

  private void heading(String heading) {
    current = new ArrayList<>();
    byHeading.put(heading, current);
  }

  private void size(List<String> corpora, double bound) {
    add(
        "Size: Varve / r-index, MB",
        corpora,
        varve(Metrics.SIZE),
        Operand.of(Names.R_INDEX, Metrics.SIZE),
        AT_MOST,
        bound);
  }

  /** A peer's time over Varve's, for a metric whose unit follows its last comma. */
  private void speed(
      List<String> corpora, String peer, String metric, Relation relation, double bound) {
    corpora.forEach(
        corpus -> current.add(Target.ratio(corpus, metric, peer, Names.VARVE, relation, bound)));
  }

  private void add(
      String title,
      List<String> corpora,
      Operand top,
      @Nullable Operand bottom,
      Relation relation,
      double bound) {
    corpora.forEach(corpus -> current.add(new Target(title, corpus, top, bottom, relation, bound)));
  }

  private static Operand varve(String metric) {
    return Operand.of(Names.VARVE, metric);
  }

  private static Operand variant(String variant, String metric) {
    return Operand.of(Names.variant(variant), metric);
  }
}
