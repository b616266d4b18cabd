package dev.varve.benchmarks.peers;

import dev.varve.benchmarks.results.Results;
import dev.varve.benchmarks.results.Sheet;
import dev.varve.benchmarks.workload.Text;
import dev.varve.benchmarks.workload.Workload;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/** A peer that builds something from the text, in a folder of its own, and then answers from it. */
public interface PeerIndex {
  String name();

  /** What must be on PATH. */
  List<String> requiredPrograms();

  /** Whether the peer is made for such a text. */
  default boolean takes(Text text) {
    return true;
  }

  void build(Text text, Path folder, Sheet sheet) throws IOException;

  /** Records the size of what a build left in a folder. */
  void putSize(Path folder, Sheet sheet) throws IOException;

  /** One turn at all of a workload's lengths. Empty if the peer does not search. */
  Optional<Results.Step> queries(Text text, Path folder, Workload workload);
}
