package dev.varve.input.plan;

import dev.varve.input.InputFile;
import dev.varve.input.Plan;
import dev.varve.input.PlanContext;

/** Where the git format joins in. */
final class Repositories {
  private Repositories() {}

  static boolean recognises(InputFile input, PlanContext context) {
    return "git".equals(context.options().format()) && input.isFolder();
  }

  static Plan plan(String source, InputFile input, PlanContext context) {
    return new Plan(
        java.util.List.of(),
        java.util.List.of(),
        java.util.List.of(),
        java.util.List.of(input.problem("git repositories cannot be read yet")));
  }
}
