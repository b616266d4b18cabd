package dev.varve.benchmarks.process;

import dev.varve.benchmarks.results.Sheet;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** Runs a job in a JVM of its own, so that no other job's JIT profile or garbage affects it. */
public final class FreshJvm {
  static final Path JAVA = Path.of(System.getProperty("java.home"), "bin", "java");

  private FreshJvm() {}

  public static void run(Programs programs, Job job, Sheet sheet) throws IOException {
    programs.run(command(programs, job, sheet));
  }

  /** The command that runs a job, until the next one is made. */
  public static List<String> command(Programs programs, Job job, Sheet sheet) throws IOException {
    Path file = programs.scratchFile("job");
    try (ObjectOutputStream output = new ObjectOutputStream(Files.newOutputStream(file))) {
      output.writeObject(job);
    }
    return Programs.command(
        JAVA,
        "-Xmx4g",
        "-XX:+UseTransparentHugePages",
        job.jvmFlags(),
        "-cp",
        job.classPath(),
        FreshJvm.class.getName(),
        file,
        sheet.file(),
        sheet.turns());
  }

  /** Takes the job's file, and the sheet's file and turns. */
  public static void main(String[] arguments) throws ClassNotFoundException {
    try (ObjectInputStream input =
        new ObjectInputStream(Files.newInputStream(Path.of(arguments[0])))) {
      ((Job) input.readObject()).measure(new Sheet(Path.of(arguments[1]), arguments[2]));
    } catch (IOException | RuntimeException failure) {
      failure.printStackTrace();
      // The parent quotes the end of the errors.
      System.err.println(failure);
      System.exit(1);
    }
  }
}
