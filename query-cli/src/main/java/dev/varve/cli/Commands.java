package dev.varve.cli;

import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/** The commands by name. Reading one's options is slow, so a run builds only its own. */
final class Commands {
  private static final List<String> NAMES =
      List.of(
          "count",
          "locate",
          "docs",
          "history",
          "grep",
          "extract",
          "export",
          "stats",
          "verify",
          "gc",
          "serve",
          "completion");

  private Commands() {}

  /** A command with its options unset, or null if there is none of this name. */
  static @Nullable Subcommand create(String name) {
    return switch (name) {
      case "count" -> new CountCommand();
      case "locate" -> new LocateCommand();
      case "docs" -> new DocsCommand();
      case "history" -> new HistoryCommand();
      case "grep" -> new GrepCommand();
      case "extract" -> new ExtractCommand();
      case "export" -> new ExportCommand();
      case "stats" -> new StatsCommand();
      case "verify" -> new VerifyCommand();
      case "gc" -> new GcCommand();
      case "serve" -> new ServeCommand();
      case "completion" -> new CompletionCommand();
      default -> null;
    };
  }

  /** The parser of one command on its own. */
  static CommandLine parser(String name, Subcommand command) {
    return configure(new CommandLine(command), "varve " + name);
  }

  /** The top level with every command, for help and completion. */
  static CommandLine all() {
    CommandSpec top = CommandSpec.create().version("varve " + version());
    top.addOption(
        OptionSpec.builder("-V", "--version")
            .versionHelp(true)
            .description("Show the version.")
            .build());
    top.usageMessage()
        .description("Finds any byte string in every version of everything.")
        .footerHeading("%nExamples:%n")
        .footer(
            "  varve build --input . --index history.idx",
            "  varve history history.idx 'TODO'",
            "  varve grep history.idx 'timeout' --latest -C 2",
            "%n'varve COMMAND --help' shows a command's options.",
            "Exit status: 0 done (grep: 1 for no match), 2 bad usage or input, 3 a missing,"
                + " damaged or unreachable index.");
    CommandLine all = new CommandLine(top);
    all.addSubcommand(
        "build", sparkCommand("Index a corpus with Spark, or bring an index up to date."));
    all.addSubcommand("analyze", sparkCommand("Measure how repetitive a corpus is, with Spark."));
    all.addSubcommand("batch", sparkCommand("Search for many patterns with Spark, into Parquet."));
    for (String name : NAMES) {
      all.addSubcommand(name, configure(new CommandLine(create(name)), name));
    }
    return configure(all, "varve");
  }

  /** The launcher sends these to the Spark job; here they are only named. */
  private static CommandLine sparkCommand(String description) {
    CommandSpec command = CommandSpec.create();
    command.usageMessage().description(description);
    return new CommandLine(command);
  }

  private static CommandLine configure(CommandLine command, String name) {
    CommandSpec spec = command.getCommandSpec().name(name);
    spec.addOption(
        OptionSpec.builder("-h", "--help").usageHelp(true).description("Show this help.").build());
    spec.usageMessage().abbreviateSynopsis(true).sortOptions(false).width(100);
    // A pattern may start with @, and must not be taken for a file of arguments.
    return command.setExpandAtFiles(false).setCaseInsensitiveEnumValuesAllowed(true);
  }

  private static String version() {
    String version = Commands.class.getPackage().getImplementationVersion();
    return version != null ? version : "(not packaged)";
  }
}
