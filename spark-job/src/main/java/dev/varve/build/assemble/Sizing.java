package dev.varve.build.assemble;

import dev.varve.build.parts.Size;
import dev.varve.build.runtime.BuildException;
import dev.varve.build.runtime.Resources;
import dev.varve.build.runtime.Units;
import dev.varve.store.Manifest;
import java.io.Serializable;
import java.util.List;
import java.util.function.Supplier;

/** Decides from estimates what fits where, before any memory is spent on it. */
public record Sizing(Recipe recipe, Resources driver, Resources executors) implements Serializable {
  public static final int MAX_SHARDS = 1 << 16;

  /** Larger shards would be slow to fetch and to rebuild, whatever the heap. */
  private static final long MAX_DEFAULT_GRAMMAR = 64_000_000;

  /** A later layer is not cut finer than this, as each shard costs queries a visit. */
  private static final long MIN_LAYER_GRAMMAR = 4_000_000;

  /** Series differ in size and share rules, so a shard gets more than an even share. */
  private static final double SKEW = 1.5;

  private static final long MERGED_BYTES_PER_SYMBOL = 24;
  private static final long BYTES_PER_REVISION = 400;

  /** While steps run on the driver, their mail may take one in so many bytes of its heap. */
  private static final int MAIL_SHARE = 4;

  private static final long MAIL_BYTES_PER_REVISION = 300;
  private static final long MAIL_BYTES_PER_SYMBOL = 4;

  /** The size of some stored shards, whose grammar is judged by their bytes. */
  public static Size sizeOf(List<Manifest.Shard> shards, List<Manifest.Layer> stored, Size whole) {
    if (shards.isEmpty()) {
      return Size.ZERO;
    }
    long documents = shards.stream().mapToLong(Manifest.Shard::documents).sum();
    double share = Math.min(1, (double) bytes(shards) / bytes(stored.get(0).shards()));
    return new Size(
        documents,
        shards.stream().mapToLong(Manifest.Shard::textBytes).sum(),
        (long) (share * whole.grammarSize()),
        whole.revisionBytes() / whole.revisions() * documents);
  }

  private static long bytes(List<Manifest.Shard> shards) {
    return shards.stream().mapToLong(shard -> shard.file().bytes()).sum();
  }

  /** One if all fits in one place, or else a power of two such that every core can work on one. */
  public int freshShards(Size whole, Assembly assembly) {
    if (whole.revisions() == 1 || fits(whole, largest(assembly).heap())) {
      return 1;
    }
    int shards = 2;
    while (shards < Math.min(MAX_SHARDS, whole.revisions())
        && !fits(whole.times(SKEW / shards), executors.heapPerCore())) {
      shards *= 2;
    }
    return shards;
  }

  /** Enough for a later layer's shards to fit, and to be no larger than a fresh build's. */
  public int layerShards(Size layer, Size whole, int freshShards, Assembly assembly) {
    long most = Math.max(MIN_LAYER_GRAMMAR, whole.grammarSize() / freshShards);
    return Math.max(
        freshShards(layer, assembly),
        (int) Math.min(freshShards, (layer.grammarSize() + most - 1) / most));
  }

  private boolean fits(Size shard, long heap) {
    return shard.textBytes() <= recipe.usual().engine().maxTextBytes()
        && shard.grammarSize() <= MAX_DEFAULT_GRAMMAR
        && shardBytes(shard) <= heap;
  }

  private Resources largest(Assembly assembly) {
    return switch (assembly) {
      case DRIVER -> driver;
      case EXECUTORS -> executors;
      case AUTO -> driver.maxHeap() >= executors.maxHeap() ? driver : executors;
    };
  }

  /** Settles {@link Assembly#AUTO} for the steps that handle every revision, but no rule. */
  public Assembly placeSurvey(Assembly asked, Size whole) {
    if (asked != Assembly.AUTO) {
      return asked;
    }
    return mailBytes(whole.withGrammarSize(0)) <= driver.heap() / MAIL_SHARE
        ? Assembly.DRIVER
        : Assembly.EXECUTORS;
  }

  /**
   * Settles {@link Assembly#AUTO} for writing so much, in so many shards, after a survey on the
   * driver.
   */
  public Assembly placeAssembly(Assembly asked, Size written, int shards) {
    if (asked != Assembly.AUTO) {
      return asked;
    }
    long taskBytes = shardBytes(written.times(Math.min(1, SKEW / Math.max(1, shards))));
    long driverBytes =
        Math.max(
            mailBytes(written) * MAIL_SHARE,
            Math.max(taskBytes, MERGED_BYTES_PER_SYMBOL * written.grammarSize()));
    boolean driverIsOnlyHope = taskBytes > executors.heap() && driver.heap() > executors.heap();
    return driverBytes <= driver.heap() || driverIsOnlyHope ? Assembly.DRIVER : Assembly.EXECUTORS;
  }

  private static long mailBytes(Size size) {
    return MAIL_BYTES_PER_REVISION * size.revisions()
        + 2 * size.revisionBytes()
        + MAIL_BYTES_PER_SYMBOL * size.grammarSize();
  }

  /** The estimates are upper ones, so a shard is tried unless its least size is far too much. */
  void refuseIfHopeless(Size least, Resources here, Supplier<String> longestDocument) {
    long maxText = recipe.usual().engine().maxTextBytes();
    String problem;
    if (least.textBytes() > maxText) {
      problem =
          "a shard would hold %s of text, and the %s engine takes at most %s"
              .formatted(Units.bytes(least.textBytes()), recipe.engineName(), Units.bytes(maxText));
    } else if (shardBytes(least) > 2 * here.maxHeap()) {
      problem =
          "a shard needs about %s of heap and has %s: give it more (VARVE_JAVA_OPTS=-Xmx..., or Spark's driver and executor memory)"
              .formatted(Units.bytes(shardBytes(least)), Units.bytes(here.maxHeap()));
    } else {
      return;
    }
    throw new BuildException(
        BuildException.REFUSED,
        "%s. A document is never divided; the longest here is %s. Unless it is the cause, use more --shards"
            .formatted(problem, longestDocument.get()));
  }

  /** The heap that merging and assembling one shard takes. */
  long shardBytes(Size size) {
    return MERGED_BYTES_PER_SYMBOL * size.grammarSize()
        + BYTES_PER_REVISION * size.revisions()
        + 2 * size.revisionBytes()
        + recipe
            .usual()
            .engine()
            .heapBytes(size.textBytes(), size.grammarSize(), recipe.usual().listing());
  }
}
