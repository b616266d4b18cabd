package dev.varve.generation;

import dev.varve.engine.Engine;
import dev.varve.engine.registry.Engines;
import dev.varve.filter.ShardFilter;
import dev.varve.grammar.Fingerprints;
import dev.varve.store.IndexException;
import dev.varve.store.StoredFile;

/**
 * A shard on the storage, which is fetched and opened when it is needed. Generations that have the
 * same file share this. Thread-safe.
 */
final class ShardFile {
  private final IndexContext context;
  private final StoredFile stored;
  private final String engine;
  private final Slot<OpenShard> open;
  private final Slot<ShardFilter> filter;

  ShardFile(IndexContext context, StoredFile stored, String engine) {
    this.context = context;
    this.stored = stored;
    this.engine = engine;
    open = new Slot<>(context.files);
    filter = new Slot<>(context.files);
  }

  boolean isOpen() {
    return open.peek() != null;
  }

  OpenShard open() {
    OpenShard held = open.peek();
    return held != null ? held : open.get(this::fetch, unused -> 1);
  }

  private OpenShard fetch() {
    try {
      Engine named = namedEngine();
      return new OpenShard(context, context.store.open(stored, named.format()), named);
    } catch (IndexException e) {
      throw context.translate(e);
    }
  }

  private Engine namedEngine() {
    try {
      return Engines.named(engine);
    } catch (IllegalArgumentException e) {
      throw new IndexException(
          IndexException.Kind.TOO_NEW,
          context.store.locate("") + " needs a newer Varve: " + e.getMessage(),
          e);
    }
  }

  /** The filter that format 1 wrote for this shard alone. */
  ShardFilter ownFilter(StoredFile file, Fingerprints fingerprints) {
    return filter.get(
        () ->
            context.reading(
                () -> new ShardFilter(context.store.open(file, ShardFilter.FORMAT), fingerprints)),
        unused -> 1);
  }
}
