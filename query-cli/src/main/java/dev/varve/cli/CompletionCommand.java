package dev.varve.cli;

import java.io.IOException;
import picocli.AutoComplete;
import picocli.CommandLine.Command;

@Command(
    description = "Print a completion script for bash and zsh.",
    footerHeading = "%nExamples:%n",
    footer = "  source <(varve completion)")
final class CompletionCommand implements Subcommand {
  @Override
  public int run(Terminal terminal) throws IOException {
    terminal.printLine(AutoComplete.bash("varve", Commands.all()));
    return ExitStatus.DONE;
  }
}
