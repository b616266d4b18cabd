package dev.varve.benchmarks.report;

import dev.varve.benchmarks.results.Figure;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A bound on a figure, or on the ratio of two.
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

    default Operand map(DoubleUnaryOperator change) {
      return (figures, corpus) ->
          find(figures, corpus)
              .map(
                  old ->
                      new Figure(
                          corpus,
                          old.subject(),
                          old.metric(),
                          change.applyAsDouble(old.value()),
                          old.note()));
    }

    default Operand per(Operand divisor) {
      return (figures, corpus) ->
          divisor
              .find(figures, corpus)
              .flatMap(by -> map(value -> value / by.value()).find(figures, corpus));
    }
  }

  /** The cells of the report's row: target, corpus, figures, result, bound and verdict. */
  List<String> row(Figures figures) {
    String needed = relation.sign + " " + Figures.number(bound);
    Optional<Figure> result = (bottom == null ? top : top.per(bottom)).find(figures, corpus);
    if (result.isEmpty()) {
      return List.of(title, corpus, "", "", needed, "not measured");
    }
    String operands =
        bottom == null
            ? ""
            : Stream.of(top, bottom)
                .map(operand -> Figures.withNote(operand.find(figures, corpus).orElseThrow()))
                .collect(Collectors.joining(" / "));
    double value = result.get().value();
    String verdict = relation.holds(value, bound) ? "met" : "**missed**";
    return List.of(title, corpus, operands, Figures.number(value), needed, verdict);
  }
}
