package dev.varve.build;

import dev.varve.build.assemble.Catalog;
import dev.varve.build.assemble.Recipe;
import dev.varve.build.parts.Part;
import dev.varve.documents.DocumentLayout;
import dev.varve.input.Plan;
import dev.varve.store.Locations;
import dev.varve.store.Manifest;
import dev.varve.store.StoredFile;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Stream;

/** Describes a generation, in an order that does not depend on how its input was split. */
final class Manifests {
  private Manifests() {}

  /** Lists all sources, given the commit graphs of those from git. */
  static List<Manifest.Source> sources(Map<String, List<StoredFile>> graphs, List<Part> parts) {
    SortedMap<String, Boolean> upperCased = new TreeMap<>();
    parts.forEach(
        part ->
            part.sources().forEach((name, any) -> upperCased.merge(name, any, Boolean::logicalOr)));
    SortedMap<String, Manifest.Source> sources = new TreeMap<>(DocumentLayout.SOURCE_ORDER);
    upperCased.forEach((name, any) -> sources.put(name, new Manifest.Source(name, List.of(), any)));
    graphs.forEach((name, graph) -> sources.put(name, new Manifest.Source(name, graph, false)));
    return List.copyOf(sources.values());
  }

  static List<String> skipped(Plan plan, List<Part> parts) {
    return Stream.concat(
            plan.skipped().stream().map(problem -> String.valueOf(problem.getMessage())),
            parts.stream().flatMap(part -> part.skipped().stream()))
        .map(Locations::withoutSecrets)
        .distinct()
        .sorted()
        .toList();
  }

  static Manifest of(
      long generation,
      Recipe recipe,
      Manifest.Layout layout,
      List<Manifest.Source> sources,
      List<Part> parts,
      List<String> skipped) {
    return new Manifest(
        generation,
        Instant.now(),
        recipe.settings(),
        recipe.fingerprints().seed(),
        recipe.fingerprints().bits(),
        layout,
        sources,
        parts.stream().map(part -> new Manifest.Part(part.file())).toList(),
        layout.layers().stream()
            .flatMap(layer -> layer.shards().stream())
            .map(Catalog::fileOf)
            .distinct()
            .toList(),
        skipped);
  }
}
