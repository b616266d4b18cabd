package dev.varve.distribution;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;

/** Runs Maven as the build around these tests was run: on its repository, and offline if it is. */
final class Maven {
  static final Path PROJECTS = Shell.PROJECT.resolve("distribution/src/test/projects");
  static final Path REPOSITORY =
      Path.of(
          System.getProperty(
              "maven.repo.local", System.getProperty("user.home") + "/.m2/repository"));

  private Maven() {}

  static void run(Shell shell, Path repository, Path project, Object... arguments)
      throws IOException, InterruptedException {
    List<String> offline = Boolean.getBoolean("maven.offline") ? List.of("-o") : List.of();
    shell.run(
        "mvn",
        "-B",
        "-q",
        "-Dquick",
        offline,
        "-Dmaven.repo.local=" + repository,
        "-f",
        project.resolve("pom.xml"),
        List.of(arguments));
  }

  /** Copies the libraries that a project needs at run time into a folder. */
  static Path copyJars(Shell shell, Path repository, Path project, Path folder)
      throws IOException, InterruptedException {
    run(
        shell,
        repository,
        project,
        "dependency:copy-dependencies",
        "-DincludeScope=runtime",
        "-DoutputDirectory=" + folder,
        "-DmarkersDirectory=" + folder);
    return folder;
  }
}
