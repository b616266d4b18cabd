package dev.varve.generation;

import dev.varve.documents.CommitGraph;
import dev.varve.store.Manifest;
import dev.varve.store.StoredFile;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/** The commit graphs of a generation's git sources, each opened when needed. Thread-safe. */
final class Graphs {
  private final IndexContext context;
  private final Map<String, List<StoredFile>> files = new LinkedHashMap<>();
  private final Slots<String, CommitGraph> open;

  Graphs(IndexContext context, List<Manifest.Source> sources) {
    this.context = context;
    open = new Slots<>(context.files);
    for (Manifest.Source source : sources) {
      if (!source.graph().isEmpty()) {
        files.put(source.name(), source.graph());
      }
    }
  }

  /** In the manifest's order. */
  Set<String> sources() {
    return files.keySet();
  }

  CommitGraph of(String source) {
    List<StoredFile> graph = Objects.requireNonNull(files.get(source));
    return open.get(
        source,
        () -> context.reading(() -> CommitGraph.open(context.store, graph)),
        unused -> graph.size());
  }

  /** The commit of an id, a prefix or a ref, or {@link CommitGraph#NONE}. */
  int resolve(String source, String name) {
    CommitGraph graph = of(source);
    List<Integer> commits = graph.resolve(name);
    if (commits.size() > 1) {
      throw new IllegalArgumentException(
          "'%s' starts the ids of %s commits in %s, such as %s and %s"
              .formatted(
                  name,
                  commits.size(),
                  source,
                  graph.id(commits.get(0)),
                  graph.id(commits.get(1))));
    }
    return commits.isEmpty() ? CommitGraph.NONE : commits.get(0);
  }
}
