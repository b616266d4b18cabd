package dev.varve.build;

import dev.varve.build.assemble.Catalog;
import dev.varve.build.assemble.Recipe;
import dev.varve.build.parts.Part;
import dev.varve.build.place.Placement;
import dev.varve.build.runtime.BuildException;
import dev.varve.build.runtime.Failures;
import dev.varve.build.runtime.Progress;
import dev.varve.documents.CommitGraph;
import dev.varve.filter.FilterWriter;
import dev.varve.store.Area;
import dev.varve.store.IndexException;
import dev.varve.store.IndexStore;
import dev.varve.store.Manifest;
import dev.varve.store.Storage;
import dev.varve.store.StoredFile;
import java.util.BitSet;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What an index held when a build began: its newest readable generation, and its files. */
final class Baseline {
  /** Every file that a build stores is named by a hash, or by a UUID while it is written. */
  private static final Pattern OWN_FILE = Pattern.compile("[a-z]+/(\\..*|[0-9a-f-]{16,}.*)");

  private final @Nullable Manifest manifest;
  private final boolean newest;
  private final Map<String, Long> fileBytes = new HashMap<>();
  private final Set<String> partsInUse = new HashSet<>();

  private Baseline(IndexStore store, @Nullable Manifest manifest, boolean newest) {
    this.manifest = manifest;
    this.newest = newest;
    if (manifest != null) {
      for (Area area : EnumSet.complementOf(EnumSet.of(Area.PARTS, Area.STAGING))) {
        store.list(area.folder()).forEach(file -> fileBytes.put(file.name(), file.bytes()));
      }
      partsInUse.addAll(
          store
              .partList(manifest.generation())
              .orElseGet(() -> manifest.parts().stream().map(Manifest.Part::file).toList()));
    }
  }

  /** Reads up to a generation, passing over damaged manifests: a rebuild is how to mend them. */
  static Baseline read(IndexStore store, long upTo, Progress progress) {
    List<Long> generations = store.generations();
    for (int i = generations.size() - 1; i >= 0; i--) {
      long generation = generations.get(i);
      try {
        if (generation <= upTo) {
          return new Baseline(store, store.manifest(generation), generation == upTo);
        }
      } catch (IndexException e) {
        Failures.rethrowUnlessDamage(e);
        progress.warn(e.getMessage() + "; building without it");
      }
    }
    if (generations.isEmpty()) {
      refuseForeignFiles(store);
    }
    return new Baseline(store, null, false);
  }

  /** A folder with someone's own {@code parts/} must not become an index: gc would empty it. */
  private static void refuseForeignFiles(IndexStore store) {
    for (Area area : Area.values()) {
      for (Storage.Entry file : store.list(area.folder())) {
        if (!OWN_FILE.matcher(file.name()).matches()) {
          throw new BuildException(
              BuildException.REFUSED,
              "%s is no Varve index, yet holds %s; choose a folder of its own for the index"
                  .formatted(store.locate(""), file.name()));
        }
      }
    }
  }

  @Nullable Manifest manifest() {
    return manifest;
  }

  /** The files of the parts that this generation's documents were last found in. */
  Set<String> partsInUse() {
    return partsInUse;
  }

  /** All the files that carry checksums. */
  List<StoredFile> checkedFiles() {
    if (manifest == null) {
      return List.of();
    }
    Stream<StoredFile> ledgers =
        manifest.shards().stream().flatMap(shard -> Stream.ofNullable(shard.ledger()));
    return Stream.concat(manifest.containers().stream(), ledgers).distinct().toList();
  }

  /** Counts a damaged file as lost. */
  void forget(String file) {
    fileBytes.remove(file);
  }

  boolean has(StoredFile file) {
    return fileBytes.getOrDefault(file.name(), -1L) == file.bytes();
  }

  /** The commit graphs that are there and of today's format, by source. */
  Map<String, List<StoredFile>> soundGraphs() {
    Map<String, List<StoredFile>> graphs = new HashMap<>();
    for (Manifest.Source source :
        manifest == null ? List.<Manifest.Source>of() : manifest.sources()) {
      if (source.graph().stream()
          .allMatch(file -> has(file) && !CommitGraph.FORMAT.isNewerThan(file))) {
        graphs.put(source.name(), source.graph());
      }
    }
    return graphs;
  }

  /** The layers that shards of this recipe can be added to; none if the index must start afresh. */
  List<Manifest.Layer> layersFor(Recipe recipe, @Nullable Integer askedShards) {
    boolean same =
        manifest != null
            && recipe.equals(Recipe.of(manifest))
            && (askedShards == null || askedShards == freshShards(manifest.layout()));
    return manifest != null && same ? manifest.layout().layers() : List.of();
  }

  /** Whether its files are those that a fresh build of its documents would write. */
  boolean isAsFresh(@Nullable Integer askedShards) {
    return manifest != null
        && Placement.NAME.equals(manifest.layout().placement())
        // Shards that the build counted itself may be shared out differently once they are given.
        && (askedShards == null
            || manifest.layout().askedShards() != null
            || !manifest.engines().containsKey(Recipe.FLAT));
  }

  /** How many shards the last fresh build had. */
  static int freshShards(Manifest.Layout layout) {
    return Objects.requireNonNullElse(layout.askedShards(), layout.layers().get(0).shards().size());
  }

  /** The shards whose own files are lost, or whose layer's filter is lost or outdated. */
  BitSet unsoundShards() {
    BitSet unsound = new BitSet();
    int number = 0;
    for (Manifest.Layer layer :
        manifest == null ? List.<Manifest.Layer>of() : manifest.layout().layers()) {
      boolean filtered =
          layer.filter().stream()
              .allMatch(segment -> has(segment) && !FilterWriter.FORMAT.isNewerThan(segment));
      for (Manifest.Shard shard : layer.shards()) {
        boolean sound =
            filtered
                && has(shard.file())
                && (shard.ledger() == null || fileBytes.containsKey(Catalog.fileOf(shard)));
        unsound.set(number++, !sound);
      }
    }
    return unsound;
  }

  /** Whether all the files are there, and were made from just these parts and sources. */
  boolean isMadeOf(List<Part> parts, List<Manifest.Source> sources, List<String> skipped) {
    return manifest != null
        && newest
        && partsInUse.equals(parts.stream().map(Part::file).collect(Collectors.toSet()))
        && manifest.sources().equals(sources)
        && manifest.skipped().equals(skipped)
        && checkedFiles().stream().allMatch(this::has)
        && fileBytes.keySet().containsAll(manifest.catalog());
  }

  /** Whether the newest generation answers as this one would, however the input was split. */
  boolean answersAs(Manifest next) {
    return manifest != null
        && newest
        && manifest.layout().equals(next.layout())
        && manifest.sources().equals(next.sources())
        && manifest.skipped().equals(next.skipped())
        && manifest.settings().equals(next.settings());
  }
}
