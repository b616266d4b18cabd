package dev.varve.benchmarks.report;

import dev.varve.benchmarks.results.Figure;
import dev.varve.benchmarks.results.Rounds;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;

/** Looks figures up and prints them. */
record Figures(List<Figure> all) {
  Optional<Figure> find(String corpus, String subject, String metric) {
    return of(corpus).all().stream()
        .filter(figure -> figure.subject().equals(subject) && figure.metric().equals(metric))
        .findFirst();
  }

  Figures of(String corpus) {
    return where(figure -> figure.corpus().equals(corpus));
  }

  Figures where(Predicate<Figure> wanted) {
    return new Figures(all.stream().filter(wanted).toList());
  }

  /** The values of one field, in order of first appearance. */
  List<String> distinct(Function<Figure, String> field) {
    return all.stream().map(field).distinct().toList();
  }

  /** Three significant digits, but every digit before the point. */
  static String number(double value) {
    if (!Double.isFinite(value) || Math.abs(value) >= 100) {
      return String.format(Locale.ROOT, "%,.0f", value);
    }
    return BigDecimal.valueOf(value).round(new MathContext(3)).stripTrailingZeros().toPlainString();
  }

  /** The median, and the range if the rounds differ. */
  static String withRange(Rounds rounds) {
    String lowest = number(rounds.lowest());
    String highest = number(rounds.highest());
    return number(rounds.median())
        + (lowest.equals(highest) ? "" : " (" + lowest + " to " + highest + ")");
  }

  /** A time, and its ratio to another one. */
  static String beside(Figure time, Figure other) {
    String ratio = ratio(time, other);
    return withNote(time) + (ratio.isEmpty() ? "" : "; " + ratio);
  }

  /** One time over another. Empty if a note says that either covers only some of the patterns. */
  static String ratio(Figure time, Figure other) {
    if (!time.note().isEmpty() || !other.note().isEmpty()) {
      return "";
    }
    return time.over(other)
        .map(ratio -> "×" + withRange(ratio) + (ratio.count() == 1 ? " in one round" : ""))
        .orElse("timed apart");
  }

  static String withNote(Figure figure) {
    return number(figure.value()) + note(figure);
  }

  static String note(Figure figure) {
    return figure.note().isEmpty() ? "" : " (" + figure.note() + ")";
  }
}
