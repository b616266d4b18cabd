package dev.varve.benchmarks.report;

import dev.varve.benchmarks.results.Figure;
import dev.varve.benchmarks.results.Metrics;
import dev.varve.benchmarks.results.Rounds;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A bound on a figure, or on the ratio of two. It is met or missed only if every round says so.
 *
 * @param title says what the ratio is
 */
record Target(
    String title,
    String corpus,
    Operand top,
    @Nullable Operand bottom,
    Relation relation,
    double bound) {
  /** Fewer rounds than this say too little about the noise. */
  private static final int FEWEST_ROUNDS = 3;

  /** Which side of the bound meets the target. */
  enum Relation {
    AT_LEAST("≥"),
    ABOVE(">"),
    AT_MOST("≤"),
    BELOW("<");

    private final String sign;

    Relation(String sign) {
      this.sign = sign;
    }

    boolean holds(double value, double bound) {
      return switch (this) {
        case AT_LEAST -> value >= bound;
        case ABOVE -> value > bound;
        case AT_MOST -> value <= bound;
        case BELOW -> value < bound;
      };
    }
  }

  /** Finds or derives a figure for a corpus. */
  @FunctionalInterface
  interface Operand {
    Optional<Figure> find(Figures figures, String corpus);

    static Operand of(String subject, String metric) {
      return (figures, corpus) -> figures.find(corpus, subject, metric);
    }

    /** The same figure of another corpus. */
    default Operand in(String other) {
      return (figures, corpus) -> find(figures, other);
    }

    /** Every round of this figure over the median of an exact one, such as a size. */
    default Operand per(Operand divisor) {
      return (figures, corpus) ->
          divisor
              .find(figures, corpus)
              .flatMap(
                  by -> find(figures, corpus).map(old -> old.with(old.rounds().over(by.value()))));
    }
  }

  /**
   * A bound on one subject's figure over another's, for a metric whose unit follows its last comma.
   */
  static Target ratio(
      String corpus, String metric, String top, String bottom, Relation relation, double bound) {
    int unit = metric.lastIndexOf(',');
    String title = metric.substring(0, unit) + ": " + top + " / " + bottom + metric.substring(unit);
    return new Target(
        title, corpus, Operand.of(top, metric), Operand.of(bottom, metric), relation, bound);
  }

  /** A bound on one figure. */
  static Target plain(
      String corpus, String subject, String metric, Relation relation, double bound) {
    return new Target(metric, corpus, Operand.of(subject, metric), null, relation, bound);
  }

  /** The cells of the report's row: target, corpus, figures, result, bound and verdict. */
  List<String> row(Figures figures) {
    String needed = relation.sign + " " + Figures.number(bound);
    List<Operand> wanted = bottom == null ? List.of(top) : List.of(top, bottom);
    List<Figure> found =
        wanted.stream().flatMap(operand -> operand.find(figures, corpus).stream()).toList();
    if (found.size() < wanted.size()) {
      return List.of(title, corpus, "", "", needed, "not measured");
    }
    Figure first = found.get(0);
    Figure last = found.get(found.size() - 1);
    Optional<Rounds> byRound = bottom == null ? Optional.of(first.rounds()) : first.over(last);
    Rounds result = byRound.orElseGet(() -> first.rounds().over(last.value()));
    String operands =
        bottom == null ? "" : Figures.withNote(first) + " / " + Figures.withNote(last);
    boolean timed = Metrics.isTimed(first.metric());
    if (timed && byRound.isEmpty()) {
      return List.of(
          title, corpus, operands, Figures.number(result.median()), needed, "unclear: timed apart");
    }
    String verdict =
        timed && result.count() < FEWEST_ROUNDS ? "unclear: too few rounds" : verdict(result);
    return List.of(title, corpus, operands, Figures.withRange(result), needed, verdict);
  }

  private String verdict(Rounds result) {
    boolean lowest = relation.holds(result.lowest(), bound);
    if (lowest != relation.holds(result.highest(), bound)) {
      return "unclear: the range spans the bound";
    }
    return lowest ? "met" : "**missed**";
  }
}
