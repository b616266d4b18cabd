package dev.varve.benchmarks;

import dev.varve.benchmarks.report.Page;
import dev.varve.benchmarks.report.Report;
import dev.varve.benchmarks.results.Figure;
import dev.varve.benchmarks.results.Results;
import dev.varve.benchmarks.suites.Bench;
import dev.varve.benchmarks.suites.NamedInput;
import dev.varve.benchmarks.suites.Settings;
import dev.varve.benchmarks.suites.Suite;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.EnumSet;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/**
 * Runs the chosen suites, then prints the report and writes the page, for all in the work folder.
 */
@Command(
    name = "benchmarks/run",
    sortOptions = false,
    description =
        "Measures Varve beside its peers. Exits with 1 if a step failed or answers differ.",
    footer = {
      "",
      "  benchmarks/run tz=tz.git --refs HEAD --suites peers,history",
      "  benchmarks/run --suites scale",
      "  benchmarks/run jmh [JMH OPTION]...      the microbenchmarks"
    })
public final class Main implements Callable<Integer> {
  private static final int FAILED = 1;
  private static final int BAD_USAGE = 2;

  private final Path home = Path.of(System.getProperty("varve.home", "")).toAbsolutePath();
  private final List<String> arguments;

  @Parameters(
      paramLabel = "NAME=PATH",
      description = "A corpus: any input of varve build. Repeat a name to give it several.")
  List<String> corpora = List.of();

  @Option(
      names = "--suites",
      split = ",",
      paramLabel = "SUITE",
      description =
          "Some of peers, history, patterns, engines, listing, scale, unrepetitive, shards, cold,"
              + " rebuild, growth, large, repositories, thousands, chromosome. Default: peers.")
  List<Suite> suites = List.of(Suite.PEERS);

  @Mixin Settings settings = new Settings();

  @Option(names = "--output", paramLabel = "FOLDER", description = "For the page. Default: docs")
  Path output = home.resolve("docs");

  @Option(names = "--report-only", description = "Measure nothing; only report again.")
  boolean reportOnly;

  @Option(
      names = {"-h", "--help"},
      usageHelp = true,
      description = "Show this help.")
  boolean help;

  private Main(List<String> arguments) {
    this.arguments = arguments;
  }

  public static void main(String[] arguments) {
    System.exit(
        new CommandLine(new Main(List.of(arguments)))
            .setCaseInsensitiveEnumValuesAllowed(true)
            .execute(arguments));
  }

  @Override
  public Integer call() {
    try {
      Results results = new Results(settings.work().resolve("results"));
      Path commands = settings.work().resolve("commands.txt");
      try {
        if (!reportOnly) {
          measure(results, commands);
        }
      } finally {
        if (Files.exists(commands)) {
          List<Figure> figures = results.read();
          System.out.print(Report.of(figures));
          Page.write(figures, Files.readAllLines(commands), output);
          System.err.println("Wrote " + output.resolve(Page.FILE));
        }
      }
      if (!Files.exists(commands)) {
        throw new IllegalArgumentException(settings.work() + " holds no results");
      }
      results.failures().forEach(failure -> System.err.println("FAILED " + failure));
      return results.failures().isEmpty() ? 0 : FAILED;
    } catch (IllegalArgumentException | IOException problem) {
      System.err.println("benchmarks/run: " + problem.getMessage());
      return problem instanceof IOException ? FAILED : BAD_USAGE;
    }
  }

  private void measure(Results results, Path commands) throws IOException {
    settings.validate(suites);
    List<NamedInput> inputs = NamedInput.parse(corpora);
    if (inputs.isEmpty() && suites.stream().anyMatch(Suite::needsCorpus)) {
      throw new IllegalArgumentException("name a corpus as NAME=PATH, or see --help");
    }
    // Refuses a work folder of another version now, and not after an hour of measuring.
    results.read();
    Bench bench = Bench.start(settings, results, home.resolve("bin/varve"));
    Files.writeString(
        commands, portableCommand() + "\n", StandardOpenOption.CREATE, StandardOpenOption.APPEND);
    Suite.run(EnumSet.copyOf(suites), inputs, bench);
  }

  /** The command, with absolute paths cut to their last name, or a launcher's to its release's. */
  private String portableCommand() {
    return arguments.stream()
        .map(
            argument ->
                argument.replaceFirst("(^|=)/(?:.*/(?=[^/]+/bin/varve$)|.*/(?=.))", "$1.../"))
        .collect(Collectors.joining(" ", "benchmarks/run ", ""));
  }
}
