package dev.varve.benchmarks.suites;

import dev.varve.benchmarks.process.Builds;
import dev.varve.benchmarks.process.Programs;
import dev.varve.benchmarks.results.Metrics;
import dev.varve.benchmarks.results.Names;
import dev.varve.benchmarks.results.Sheet;
import dev.varve.benchmarks.results.Turns;
import dev.varve.benchmarks.subjects.BuildReport;
import dev.varve.benchmarks.subjects.Launcher;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;

/** Text that does not repeat, at 50 and at 200 MB: random bytes, and files from a given folder. */
record UnrepetitiveSuite(Bench bench) {
  private static final long BYTES = 200_000_000;
  private static final int RANDOM_FILES = 200;

  /** Fills a folder with up to so many bytes of files. */
  private interface Filler {
    void fill(Path input, long bytes) throws IOException;
  }

  /** One size of one kind of text. */
  private record Generated(String corpus, Filler filler, long bytes) {
    Generated quarter() {
      return new Generated(Names.quarterOf(corpus), filler, bytes / 4);
    }
  }

  void run() throws IOException {
    long bytes = BYTES / bench.settings().shrink;
    Path folder = bench.settings().distinct;
    if (folder == null) {
      bench.results().skip(Names.DISTINCT, Names.VARVE, "build", "no --distinct folder was given");
    } else {
      Generated distinct =
          new Generated(Names.DISTINCT, (input, room) -> copy(folder, input, room), bytes);
      buildByTurns(distinct, distinct.quarter());
    }
    // Release 1 takes three minutes over the full size.
    Generated random = new Generated(Names.RANDOM, UnrepetitiveSuite::writeRandom, bytes);
    buildByTurns(random.quarter(), random);
  }

  /** An earlier release builds the first size too. A brief run leaves the other out. */
  private void buildByTurns(Generated compared, Generated other) throws IOException {
    Turns turns = bench.buildTurns();
    addBuild(turns, compared, Names.VARVE, bench.varve());
    bench.earlier().ifPresent(earlier -> addBuild(turns, compared, Names.EARLIER, earlier));
    if (!bench.settings().brief) {
      addBuild(turns, other, Names.VARVE, bench.varve());
    }
    turns.run();
  }

  private void addBuild(Turns turns, Generated text, String subject, Launcher launcher) {
    turns.add(text.corpus(), subject, "build", sheet -> build(text, subject, launcher, sheet));
  }

  private void build(Generated text, String subject, Launcher launcher, Sheet sheet)
      throws IOException {
    Path input = bench.emptyInput(text.corpus());
    Path index = bench.index(text.corpus(), subject);
    try {
      text.filler().fill(input, text.bytes());
      List<String> arguments = Programs.command("--input", input, "--format", "files");
      BuildReport report = launcher.build(arguments, index, sheet);
      sheet.put(Metrics.SIZE_WARNING, report.warnedOfSize() ? 1 : 0);
    } finally {
      Builds.delete(input);
      Builds.delete(index);
    }
  }

  private static void writeRandom(Path input, long bytes) throws IOException {
    Random random = new Random(1);
    byte[] content = new byte[(int) (bytes / RANDOM_FILES)];
    for (int file = 0; file < RANDOM_FILES; file++) {
      random.nextBytes(content);
      Files.write(input.resolve("file-" + file), content);
    }
  }

  /** Takes files in a seeded random order, so that both sizes hold the same kind of text. */
  private static void copy(Path folder, Path input, long bytes) throws IOException {
    List<Path> files;
    try (Stream<Path> walk = Files.walk(folder)) {
      files = new ArrayList<>(walk.filter(Files::isRegularFile).sorted().toList());
    }
    Collections.shuffle(files, new Random(1));
    long room = bytes;
    for (int i = 0; i < files.size(); i++) {
      long size = Files.size(files.get(i));
      if (size <= room) {
        Files.copy(files.get(i), input.resolve("file-" + i));
        room -= size;
      }
    }
  }
}
