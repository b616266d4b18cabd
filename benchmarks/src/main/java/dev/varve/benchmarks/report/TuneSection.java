package dev.varve.benchmarks.report;

import dev.varve.benchmarks.results.Figure;
import dev.varve.benchmarks.results.Metrics;
import dev.varve.benchmarks.results.Names;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** The page's ratios of each tune to the peer that it is meant to match. */
record TuneSection(Figures figures) {
  private record Pair(String tune, String peer) {}

  private static final List<Pair> PAIRS =
      List.of(new Pair(Names.SMALL, Names.R_INDEX), new Pair(Names.FAST, Names.MOVE_R));
  private static final List<String> METRICS =
      Stream.of(
              Stream.of(Metrics.SIZE),
              Stream.of(8, 12, 16, 32, 64, 256, 4096).map(Metrics::count),
              Stream.of(Metrics.locate(32)))
          .flatMap(metrics -> metrics)
          .toList();

  void addTo(Markdown page) {
    for (Pair pair : PAIRS) {
      List<String> corpora =
          figures.distinct(Figure::corpus).stream()
              .filter(corpus -> !ratio(corpus, pair, Metrics.SIZE).isEmpty())
              .toList();
      if (!corpora.isEmpty()) {
        page.paragraph("## " + pair.tune() + " beside " + pair.peer());
        page.paragraph("The peer's figure over the tune's. Above 1, Varve is smaller or faster.");
        page.table(Markdown.join(List.of(""), corpora), rows(pair, corpora));
      }
    }
  }

  private List<List<String>> rows(Pair pair, List<String> corpora) {
    List<List<String>> rows = new ArrayList<>();
    for (String metric : METRICS) {
      List<String> cells = corpora.stream().map(corpus -> ratio(corpus, pair, metric)).toList();
      if (!cells.stream().allMatch(String::isEmpty)) {
        rows.add(Markdown.join(List.of(metric.substring(0, metric.lastIndexOf(','))), cells));
      }
    }
    return rows;
  }

  private String ratio(String corpus, Pair pair, String metric) {
    Optional<Figure> tune = figures.find(corpus, pair.tune(), metric);
    Optional<Figure> peer = figures.find(corpus, pair.peer(), metric);
    if (tune.isEmpty() || peer.isEmpty()) {
      return "";
    }
    return Metrics.isTimed(metric)
        ? Figures.ratio(peer.get(), tune.get())
        : "×" + Figures.number(peer.get().value() / tune.get().value());
  }
}
