package dev.varve.benchmarks.report;

import dev.varve.benchmarks.results.Figure;
import dev.varve.benchmarks.results.Metrics;
import dev.varve.benchmarks.results.Names;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/** Writes the page of results, and the plot beside it. */
public final class Report {
  public static final String PAGE = "benchmark-results.md";
  static final String PLOT = "space-time.svg";

  private final StringBuilder page = new StringBuilder();
  private final Figures figures;
  private final Figures problems;

  private Report(Figures all) {
    Predicate<Figure> isProblem =
        figure -> List.of(Metrics.FAILED, Metrics.NOT_RUN).contains(figure.metric());
    figures = all.where(isProblem.negate());
    problems = all.where(isProblem);
  }

  /** Takes the commands that made the figures. */
  public static void write(List<Figure> figures, List<String> commands, Path folder)
      throws IOException {
    Files.createDirectories(folder);
    Report report = new Report(new Figures(figures));
    report.introduce(commands);
    Optional<String> plot = Plot.draw(report.figures);
    if (plot.isPresent()) {
      Files.writeString(folder.resolve(PLOT), plot.get());
      report.paragraph("![Index size against the time to count and to locate](" + PLOT + ")");
    }
    report.listTargets();
    report.listProblems();
    report.listFigures();
    Files.writeString(folder.resolve(PAGE), report.page.toString().stripTrailing() + "\n");
  }

  private void introduce(List<String> commands) throws IOException {
    paragraph("# Benchmark results");
    paragraph("Written by `benchmarks/run`; [benchmarks.md](benchmarks.md) gives the method.");
    paragraph("Machine: " + Machine.describe() + ".");
    paragraph(
        commands.stream()
            .distinct()
            .map(command -> "    " + command)
            .collect(Collectors.joining("\n")));
  }

  private void listTargets() {
    paragraph("## Targets");
    Targets.byHeading()
        .forEach(
            (heading, targets) -> {
              paragraph("### " + heading);
              table(
                  List.of("Target", "Corpus", "Figures", "Result", "Needed", "Verdict"),
                  targets.stream().map(target -> target.row(figures)).toList());
            });
  }

  private void listProblems() {
    List<List<String>> rows = new ArrayList<>();
    for (Figure problem : problems.all()) {
      // An error may quote absolute paths, which mean nothing to a reader.
      String cause = problem.note().replaceAll("(?<![\\w./])/[^\\s:]*/", ".../").replace('`', '\'');
      rows.add(List.of(problem.corpus(), problem.subject(), problem.metric(), "`" + cause + "`"));
    }
    for (String corpus :
        figures.where(figure -> figure.metric().equals(Metrics.PARSE)).distinct(Figure::corpus)) {
      List<String> missing = new ArrayList<>(Names.PEERS);
      missing.removeAll(figures.of(corpus).distinct(Figure::subject));
      missing.removeAll(problems.of(corpus).distinct(Figure::subject));
      if (!missing.isEmpty()) {
        rows.add(
            List.of(
                corpus,
                String.join(", ", missing),
                Metrics.NOT_RUN,
                "not chosen, or does not apply"));
      }
    }
    if (!rows.isEmpty()) {
      paragraph("## Failed or not run");
      table(List.of("Corpus", "Subject", "Outcome", "Cause"), rows);
    }
  }

  private void listFigures() {
    paragraph("## Figures");
    paragraph("An empty cell was not measured. MB is 10⁶ bytes.");
    Set<String> compared = new HashSet<>();
    for (String corpus : figures.distinct(Figure::corpus)) {
      if (figures.of(corpus).distinct(Figure::subject).size() > 1) {
        compared.add(corpus);
        figureTable(corpus, figures.of(corpus), Figure::subject);
      }
    }
    figureTable(
        "Varve alone",
        figures.where(figure -> !compared.contains(figure.corpus())),
        Figure::corpus);
  }

  private void figureTable(String heading, Figures shown, Function<Figure, String> columnOf) {
    if (shown.all().isEmpty()) {
      return;
    }
    List<String> header = new ArrayList<>(shown.distinct(columnOf));
    header.add(0, "");
    Map<String, List<String>> rows = new LinkedHashMap<>();
    for (Figure figure : shown.all()) {
      List<String> row =
          rows.computeIfAbsent(
              figure.metric(), metric -> new ArrayList<>(Collections.nCopies(header.size(), "")));
      row.set(0, figure.metric());
      row.set(header.indexOf(columnOf.apply(figure)), Figures.withNote(figure));
    }
    paragraph("### " + heading);
    table(header, List.copyOf(rows.values()));
  }

  private void table(List<String> header, List<List<String>> rows) {
    row(header);
    page.append("|---".repeat(header.size())).append("|\n");
    rows.forEach(this::row);
    page.append('\n');
  }

  private void row(List<String> cells) {
    cells.forEach(cell -> page.append("| ").append(cell.replace("|", "\\|")).append(' '));
    page.append("|\n");
  }

  private void paragraph(String text) {
    page.append(text).append("\n\n");
  }
}
