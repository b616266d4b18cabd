package dev.varve.benchmarks.suites;

import dev.varve.benchmarks.results.Names;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that the suites read. */
public final class Settings {
  static final List<String> TUNES = List.of("small", "fast");

  @Option(
      names = "--work",
      paramLabel = "FOLDER",
      description = "Holds indexes, texts and results. Default: ${DEFAULT-VALUE}")
  Path work = Path.of("benchmarks", "target", "work");

  @Option(names = "--refs", split = ",", paramLabel = "REF", description = "For git corpora.")
  List<String> refs = List.of();

  @Option(
      names = "--peers",
      split = ",",
      paramLabel = "PEER",
      description =
          "Some of r-index, move-r, ropebwt3, lucene, ripgrep, git, zstd; or none."
              + " Default: all.")
  List<String> peers = Names.PEERS;

  @Option(
      names = "--reuse-peers",
      description = "Keep the exported text, its patterns, and the peers' indexes of it.")
  boolean reusePeers;

  @Option(
      names = "--tunes",
      split = ",",
      paramLabel = "TUNE",
      description = "Beside the default, in the peers suite: small, fast or none. Default: both.")
  List<String> tunes = TUNES;

  @Option(
      names = "--brief",
      description = "In peers and unrepetitive, only sizes, builds on two cores, count and locate.")
  boolean brief;

  @Option(
      names = "--rounds",
      paramLabel = "N",
      description = "Turns that each side takes at queries. Default: ${DEFAULT-VALUE}")
  int rounds = 5;

  @Option(
      names = "--build-rounds",
      paramLabel = "N",
      description = "Turns that each side takes at builds. Default: ${DEFAULT-VALUE}")
  int buildRounds = 3;

  @Option(
      names = "--process-patterns",
      paramLabel = "N",
      description = "Patterns a turn, where each takes a process. Default: ${DEFAULT-VALUE}")
  int processPatterns = 20;

  @Option(
      names = "--engines",
      split = ",",
      paramLabel = "ENGINE[:LISTING]",
      description = "For the engines suite. Default: ${DEFAULT-VALUE}")
  List<String> engines = List.of("repair", "rlcsa", "attractor");

  @Option(
      names = "--listings",
      split = ",",
      paramLabel = "ENGINE:LISTING",
      description = "For the listing suite. Default: ${DEFAULT-VALUE}")
  List<String> listings = List.of("grammar:guaranteed", "rlcsa:brute", "rlcsa:ilcp", "rlcsa:pdl");

  @Option(
      names = "--engine-heap",
      paramLabel = "GB",
      description = "The heap of builds with a tune, engine or listing. Default: ${DEFAULT-VALUE}")
  int engineHeap = 16;

  @Option(
      names = "--distinct",
      paramLabel = "FOLDER",
      description = "Prose or code that does not repeat, for the unrepetitive suite.")
  @Nullable Path distinct;

  @Option(
      names = "--earlier",
      paramLabel = "LAUNCHER",
      description = "The bin/varve of an earlier release, to take turns with.")
  @Nullable Path earlier;

  @Option(
      names = "--heap",
      paramLabel = "GB",
      description =
          "For builds in shards, cold, rebuild and growth, and the earlier release's in large."
              + " Default: ${DEFAULT-VALUE}")
  int heap = 8;

  @Option(
      names = "--rebuilds",
      paramLabel = "N",
      description = "Of ten commits each, in the growth suite. Default: ${DEFAULT-VALUE}")
  int rebuilds = 100;

  @Option(
      names = "--repositories",
      paramLabel = "N",
      description = "For the repositories suite. Default: ${DEFAULT-VALUE}")
  int repositories = 2000;

  @Option(
      names = "--shrink",
      paramLabel = "N",
      description = "Make generated corpora N times smaller, to try the harness.")
  int shrink = 1;

  @Option(
      names = "--time-limit",
      paramLabel = "SECONDS",
      description = "Stop any one program after this long. Default: ${DEFAULT-VALUE}")
  int timeLimit = 1200;

  public Path work() {
    return work.toAbsolutePath();
  }

  /** Refuses now what would otherwise fail deep in a run. */
  public void validate(List<Suite> suites) {
    for (String tune : tunes) {
      if (!tune.equals("none") && !TUNES.contains(tune)) {
        throw new IllegalArgumentException("no tune " + tune + "; there are " + TUNES);
      }
    }
    for (String peer : peers) {
      if (!peer.equals("none") && Names.PEERS.stream().noneMatch(peer::equalsIgnoreCase)) {
        throw new IllegalArgumentException("no peer " + peer + "; there are " + Names.PEERS);
      }
    }
    if (distinct != null && !Files.isDirectory(distinct)) {
      throw new IllegalArgumentException("--distinct: " + distinct + " is not a folder");
    }
    if (earlier != null && !(Files.isRegularFile(earlier) && Files.isExecutable(earlier))) {
      throw new IllegalArgumentException("--earlier: " + earlier + " is not a program");
    }
    if (heap < 1 || rebuilds < 1 || repositories < 1) {
      throw new IllegalArgumentException(
          "--heap, --rebuilds and --repositories must be at least 1");
    }
    int fewestRounds = List.of(Suite.PEERS, Suite.LARGE).containsAll(suites) ? 0 : 1;
    if (rounds < fewestRounds || buildRounds < fewestRounds) {
      throw new IllegalArgumentException(
          "--rounds and --build-rounds must be at least 1, or 0 with only the suites peers and large");
    }
    if (shrink < 1 || timeLimit < 1 || engineHeap < 1 || processPatterns < 1) {
      throw new IllegalArgumentException(
          "--shrink, --time-limit, --engine-heap and --process-patterns must be at least 1");
    }
  }
}
