package dev.varve.benchmarks.report;

import dev.varve.benchmarks.results.Figure;
import dev.varve.benchmarks.results.Metrics;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/**
 * Draws size against query time as SVG: a column of panels for each corpus, a row for each query.
 */
final class Plot {
  private static final List<String> TIMES = List.of(Metrics.count(32), Metrics.locate(32));

  private Plot() {}

  /** Empty if no corpus has query times. */
  static Optional<String> draw(Figures figures) {
    List<String> corpora =
        figures.where(figure -> figure.metric().equals(TIMES.get(0))).distinct(Figure::corpus);
    if (corpora.isEmpty()) {
      return Optional.empty();
    }
    StringBuilder svg = new StringBuilder();
    svg.append(
        String.format(
            Locale.ROOT,
            """
            <svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 %d %d" font-family="sans-serif" font-size="12">
            <title>Index size against query time, on logarithmic axes. Lower left is better.</title>
            <rect width="100%%" height="100%%" fill="white"/>
            """,
            corpora.size() * Panel.WIDTH,
            TIMES.size() * Panel.HEIGHT));
    for (int column = 0; column < corpora.size(); column++) {
      for (int row = 0; row < TIMES.size(); row++) {
        svg.append(
                "<g transform=\"translate("
                    + column * Panel.WIDTH
                    + " "
                    + row * Panel.HEIGHT
                    + ")\">\n")
            .append(Panel.draw(figures, corpora.get(column), TIMES.get(row)))
            .append("</g>\n");
      }
    }
    return Optional.of(svg.append("</svg>\n").toString());
  }
}
