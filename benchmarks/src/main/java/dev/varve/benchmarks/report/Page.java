package dev.varve.benchmarks.report;

import dev.varve.benchmarks.results.Figure;
import dev.varve.benchmarks.results.Metrics;
import dev.varve.benchmarks.results.Names;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;

/** Writes the short page for users, with the main figures and no verdicts, and its plot. */
public final class Page {
  public static final String FILE = "benchmark-results.md";
  static final String PLOT = "space-time.svg";

  /** Starts the page's last part, which is written by hand and which no run changes. */
  static final String KEPT_HEADING = "## Not measured again";

  private static final String TITLE = "# Benchmark results";
  private static final List<String> OWN_COLUMNS =
      List.of(Names.VARVE, Names.SMALL, Names.FAST, Names.EARLIER);
  private static final List<String> BESIDE_PEERS =
      List.of(
          Metrics.TEXT_SIZE,
          Metrics.SHARDS,
          Metrics.SIZE,
          Metrics.SIZE_OVER_TEXT,
          Metrics.BUILD,
          Metrics.BUILD_ONE_CORE,
          Metrics.BUILD_HEAP,
          Metrics.BUILD_MEMORY,
          Metrics.count(8),
          Metrics.count(12),
          Metrics.count(16),
          Metrics.count(32),
          Metrics.count(64),
          Metrics.count(256),
          Metrics.count(4096),
          Metrics.locate(32),
          Metrics.list(32),
          Metrics.EXTRACT,
          Metrics.COUNT_PROCESS,
          Metrics.HISTORY_PROCESS,
          Metrics.IGNORE_CASE,
          Metrics.REGEX_WITH_LITERAL,
          Metrics.REGEX_WITHOUT_LITERAL,
          Metrics.EXPORT_PROCESS);
  private static final List<String> OF_ENGINES =
      List.of(
          Metrics.SIZE,
          Metrics.BUILD,
          Metrics.count(32),
          Metrics.locate(32),
          Metrics.list(32),
          Metrics.EXTRACT);
  private static final List<String> OF_BUILDS =
      List.of(
          Metrics.TEXT_SIZE,
          Metrics.DOCUMENTS,
          Metrics.SHARDS,
          Metrics.SIZE,
          Metrics.SIZE_OVER_TEXT,
          Metrics.BUILD,
          Metrics.BUILD_AFTER_START);

  private final Markdown page = new Markdown();
  private final Figures figures;

  private Page(Figures figures) {
    this.figures = figures;
  }

  /**
   * Takes the commands that made the figures. It writes two parts, the peers' and a {@link
   * LayoutSection}, and a part for which there are no figures stays as it is.
   */
  public static void write(List<Figure> all, List<String> commands, Path folder)
      throws IOException {
    Path file = Files.createDirectories(folder).resolve(FILE);
    String whole = Files.exists(file) ? Files.readString(file) : TITLE + "\n";
    String old = whole.substring(0, start(KEPT_HEADING, whole));
    int border = start(LayoutSection.HEADING, old);
    Figures shown =
        new Figures(all).where(figure -> !figure.subject().equals(Names.R_INDEX_WITH_ENGINES));
    Figures layouts = shown.where(figure -> Names.isOfLayouts(figure.subject()));
    Figures others = shown.where(figure -> !Names.isOfLayouts(figure.subject()));
    Files.writeString(
        file,
        (others.all().isEmpty() ? old.substring(0, border) : firstPart(others, commands, folder))
            + (layouts.all().isEmpty()
                ? old.substring(border)
                : "\n" + LayoutSection.of(layouts, commands))
            + whole.substring(old.length()));
  }

  /** Where the blank line before a heading is, or else the end of the text. */
  private static int start(String heading, String text) {
    int found = text.indexOf("\n" + heading + "\n");
    return found < 0 ? text.length() : found;
  }

  private static String firstPart(Figures figures, List<String> commands, Path folder)
      throws IOException {
    Page writer = new Page(figures);
    writer.introduce();
    Optional<String> plot = Plot.draw(figures);
    if (plot.isPresent()) {
      Files.writeString(folder.resolve(PLOT), plot.get());
      writer.page.paragraph("![Index size against the time to count and to locate](" + PLOT + ")");
    }
    writer.listFigures();
    writer.page.paragraph("## Commands");
    writer.page.commands(commands);
    return writer.page.text();
  }

  private void introduce() throws IOException {
    page.paragraph(TITLE);
    page.paragraph(
        "Measured on " + Machine.describe() + ". [benchmarks.md](benchmarks.md) gives the method.");
    page.paragraph(
        """
        A time is the median of its rounds. After × comes its ratio to the time of Varve's default, taken by
        turns: the median of the rounds' ratios, and their range. Above 1, the default is faster. An empty
        cell was not measured. MB is 10⁶ bytes.""");
    if (figures.distinct(Figure::subject).contains(Names.EARLIER)) {
      page.paragraph(
          Names.EARLIER + " is the release that `--earlier` names in [the commands](#commands).");
    }
  }

  private void listFigures() {
    List<String> compared =
        figures
            .where(
                figure ->
                    Names.PEERS.contains(figure.subject())
                        || figure.metric().equals(Metrics.count(32)))
            .distinct(Figure::corpus);
    compared.forEach(this::besidePeers);
    new TuneSection(figures).addTo(page);
    List<String> engines =
        figures
            .where(figure -> isOfEngine(figure) && compared.contains(figure.corpus()))
            .distinct(Figure::corpus);
    bySubject(
        "Engines",
        figures.where(
            figure ->
                engines.contains(figure.corpus())
                    && (isOfEngine(figure) || figure.subject().equals(Names.VARVE))),
        OF_ENGINES,
        Figures::withNote);
    bySubject(
        "Other builds",
        figures.where(
            figure ->
                !compared.contains(figure.corpus()) && OWN_COLUMNS.contains(figure.subject())),
        OF_BUILDS,
        this::withRatio);
  }

  private static boolean isOfEngine(Figure figure) {
    return figure.subject().startsWith(Names.VARVE) && !OWN_COLUMNS.contains(figure.subject());
  }

  private void besidePeers(String corpus) {
    Figures shown = figures.of(corpus).where(figure -> BESIDE_PEERS.contains(figure.metric()));
    List<String> subjects =
        Stream.concat(OWN_COLUMNS.stream(), Names.PEERS.stream())
            .filter(shown.distinct(Figure::subject)::contains)
            .toList();
    List<List<String>> rows = new ArrayList<>();
    for (String metric : BESIDE_PEERS) {
      List<String> cells =
          subjects.stream()
              .map(subject -> shown.find(corpus, subject, metric).map(this::withRatio).orElse(""))
              .toList();
      if (!cells.stream().allMatch(String::isEmpty)) {
        rows.add(Markdown.join(List.of(metric), cells));
      }
    }
    page.paragraph("## " + corpus);
    page.table(Markdown.join(List.of(""), subjects), rows);
  }

  private String withRatio(Figure figure) {
    Optional<Figure> varve = figures.find(figure.corpus(), Names.VARVE, figure.metric());
    return figure.subject().equals(Names.VARVE)
            || !Metrics.isTimed(figure.metric())
            || varve.isEmpty()
        ? Figures.withNote(figure)
        : Figures.beside(figure, varve.get());
  }

  /** A row for each corpus and subject, and a column for each metric. */
  private void bySubject(
      String heading, Figures shown, List<String> metrics, Function<Figure, String> cell) {
    List<List<String>> rows = new ArrayList<>();
    Figures built = shown.where(figure -> figure.metric().equals(Metrics.SIZE));
    for (String corpus : built.distinct(Figure::corpus)) {
      for (String subject : built.of(corpus).distinct(Figure::subject)) {
        List<String> cells =
            metrics.stream()
                .map(metric -> shown.find(corpus, subject, metric).map(cell).orElse(""))
                .toList();
        rows.add(Markdown.join(List.of(corpus, subject), cells));
      }
    }
    if (!rows.isEmpty()) {
      page.paragraph("## " + heading);
      page.table(Markdown.join(List.of("Corpus", "Index"), metrics), rows);
    }
  }
}
