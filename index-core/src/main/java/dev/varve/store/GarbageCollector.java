package dev.varve.store;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Removes old generations, and the files that no kept generation needs. */
public final class GarbageCollector {
  /**
   * What was removed, or would be in a dry run. The files include the manifests. A running build
   * may use any old file again, so with {@code runningBuilds} above 0 nothing is removed.
   *
   * @param warnings why files were kept that may be garbage
   */
  public record Result(
      List<Long> keptGenerations,
      List<Long> removedGenerations,
      long files,
      long bytes,
      long runningBuilds,
      List<String> warnings) {}

  private GarbageCollector() {}

  /** Keeps the newest generations. If one of those cannot be read, throws and removes nothing. */
  public static Result collect(IndexStore store, int keep, boolean dryRun) {
    if (keep < 1) {
      throw new IllegalArgumentException("at least one generation must be kept, not " + keep);
    }
    // Fails before a lease is written into a folder that is no index.
    store.newestGeneration();
    try (Lease lease = new Lease(store, Lease.GC)) {
      Lease.Others others = lease.others();
      List<Long> generations = store.generations();
      if (others.running(Lease.BUILD) > 0) {
        return new Result(generations, List.of(), 0, 0, others.running(Lease.BUILD), List.of());
      }
      int firstKept = Math.max(0, generations.size() - keep);
      List<Long> kept = generations.subList(firstKept, generations.size());
      List<Long> removed = generations.subList(0, firstKept);
      List<String> warnings = new ArrayList<>();
      Set<String> needed = new HashSet<>();
      kept.forEach(generation -> needed.addAll(neededBy(store, generation, warnings)));
      List<Storage.Entry> garbage = garbage(store, needed, removed);
      garbage.removeIf(file -> mayBecomeALease(file, others.now()));
      if (!dryRun) {
        others.lapsed().forEach(store::delete);
        garbage.forEach(file -> delete(store, lease, file.name()));
      }
      long bytes = garbage.stream().mapToLong(Storage.Entry::bytes).sum();
      return new Result(kept, removed, garbage.size(), bytes, 0, warnings);
    }
  }

  /** Manifests come first, so that a crash never leaves one without its files. */
  private static List<Storage.Entry> garbage(
      IndexStore store, Set<String> needed, List<Long> removed) {
    List<Storage.Entry> garbage = new ArrayList<>();
    removed.forEach(generation -> garbage.addAll(store.list(IndexStore.manifestName(generation))));
    List<String> folders = new ArrayList<>(List.of(PartList.FOLDER));
    Arrays.stream(Area.values()).forEach(area -> folders.add(area.folder()));
    for (String folder : folders) {
      for (Storage.Entry file : store.list(folder)) {
        if (Collections.disjoint(needed, file.nameAndFolders())) {
          garbage.add(file);
        }
      }
    }
    return garbage;
  }

  private static Set<String> neededBy(IndexStore store, long generation, List<String> warnings) {
    Manifest manifest = store.manifest(generation);
    Set<String> needed = new HashSet<>(manifest.names());
    needed.add(PartList.name(generation));
    try {
      store
          .checkedPartList(generation)
          .ifPresent(
              parts -> {
                manifest.parts().forEach(part -> needed.remove(part.file()));
                needed.addAll(parts);
              });
    } catch (IndexException e) {
      if (e.kind() != IndexException.Kind.DAMAGED) {
        throw e;
      }
      warnings.add(
          e.getMessage()
              + "; it may have named any part, so gc keeps them all."
              + " Deleting it is safe, and costs at most a parse");
      needed.add(Area.PARTS.folder());
    }
    return needed;
  }

  private static boolean mayBecomeALease(Storage.Entry file, long now) {
    return file.name().startsWith(Area.STAGING.file(""))
        && file.bytes() == 0
        && now - file.modified() < Lease.TERM.toMillis();
  }

  private static void delete(IndexStore store, Lease lease, String name) {
    if (!lease.heldThroughout()) {
      throw new IndexException(
          IndexException.Kind.UNREACHABLE,
          "gc stopped because it could not keep its lease on " + store.locate(""));
    }
    store.delete(name);
  }
}
