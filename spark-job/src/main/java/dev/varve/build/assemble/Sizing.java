package dev.varve.build.assemble;

import dev.varve.build.forecast.FlatRate;
import dev.varve.build.forecast.Forecast;
import dev.varve.build.parts.Size;
import dev.varve.build.place.Division;
import dev.varve.build.place.ShardCounts;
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

  /** More text gets two flat shards, since its suffixes are sorted on one core. */
  private static final long MAX_LONE_FLAT_TEXT = 64_000_000;

  private static final long MAX_DEFAULT_FLAT_TEXT = 512_000_000;

  /** Flat shards share nothing, so they come out nearly even. */
  private static final double FLAT_SKEW = 1.05;

  /** About how many times a flat shard's size its text would take as a grammar. */
  private static final int GRAMMAR_OVER_FLAT = 4;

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
    return shards.stream()
        .mapToLong(
            shard ->
                shard.file().bytes() * (shard.engine().equals(Recipe.FLAT) ? GRAMMAR_OVER_FLAT : 1))
        .sum();
  }

  /** The same for shards that are known to be flat. */
  public Sizing flat() {
    return new Sizing(recipe.forEngine(Recipe.FLAT), driver, executors);
  }

  /** The shards of a fresh index whose number is left to the build. */
  public ShardCounts freshShards(Division division, Assembly assembly) {
    return new ShardCounts(
        division.hasGrammar() ? freshShards(division.grammar(), assembly) : 0,
        flatShards(division, assembly));
  }

  public int flatShards(Division division, Assembly assembly) {
    return (int) Math.min(division.flatRuns(), flat().freshShards(division.flat(), assembly));
  }

  /**
   * Shares out a given number of shards so that all need a like heap. With too few for the flat
   * engine's limit on text, all are grammars.
   */
  public ShardCounts shareOut(int shards, Division division) {
    long text = division.flat().textBytes();
    long mostText =
        Forecast.mostFlatText(
            recipe.maxFlatText(), Forecast.grammarBytes(division.flat().grammarSize()) / text);
    // Long documents may leave a shard half empty.
    long least = text <= mostText ? 1 : Math.min(division.flatRuns(), 2 * text / mostText + 1);
    int most = division.hasGrammar() ? shards - 1 : shards;
    if (!division.hasFlat() || least > most) {
      return new ShardCounts(shards, 0);
    }
    if (!division.hasGrammar()) {
      return new ShardCounts(0, shards);
    }
    double flatBytes = (double) flat().shardBytes(division.flat().withoutRevisionBytes());
    long grammarBytes = shardBytes(division.grammar().withoutRevisionBytes());
    long even = Math.round(shards * flatBytes / (flatBytes + grammarBytes));
    int flat = (int) Math.max(least, Math.min(Math.min(most, division.flatRuns()), even));
    return new ShardCounts(shards - flat, flat);
  }

  /** One if all fits in one place, or else a power of two such that every core can work on one. */
  public int freshShards(Size whole, Assembly assembly) {
    boolean lone = !recipe.isFlat() || whole.textBytes() <= MAX_LONE_FLAT_TEXT;
    if (whole.revisions() <= 1 || (lone && fits(whole, largest(assembly).heap()))) {
      return 1;
    }
    int shards = 2;
    while (shards < Math.min(MAX_SHARDS, whole.revisions())
        && !fits(
            whole.times((recipe.isFlat() ? FLAT_SKEW : SKEW) / shards), executors.heapPerCore())) {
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
        && (recipe.isFlat()
            ? shard.textBytes() <= MAX_DEFAULT_FLAT_TEXT
            : shard.grammarSize() <= MAX_DEFAULT_GRAMMAR)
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
    return mailBytes(new Size(whole.revisions(), 0, 0, whole.revisionBytes()))
            <= driver.heap() / MAIL_SHARE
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
        Math.max(mailBytes(written) * MAIL_SHARE, Math.max(taskBytes, heldBytes(written)));
    boolean driverIsOnlyHope = taskBytes > executors.heap() && driver.heap() > executors.heap();
    return driverBytes <= driver.heap() || driverIsOnlyHope ? Assembly.DRIVER : Assembly.EXECUTORS;
  }

  private long mailBytes(Size size) {
    return MAIL_BYTES_PER_REVISION * size.revisions()
        + 2 * size.revisionBytes()
        + (recipe.isFlat() ? size.textBytes() : MAIL_BYTES_PER_SYMBOL * size.grammarSize());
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

  /** What {@link #shardBytes} may come to, if the shard has yet to choose its engine. */
  long mostShardBytes(Size size) {
    return recipe.isAuto()
            && recipe.choosesFlat(size.grammarSize(), size.textBytes(), FlatRate.LEAST)
        ? Math.max(shardBytes(size), heldBytes(size) + flat().shardBytes(size))
        : shardBytes(size);
  }

  /** What the corpus takes that an engine is given. */
  private long heldBytes(Size size) {
    return recipe.isFlat()
        ? ShallowGrammar.HEAP_BYTES_PER_BYTE * size.textBytes()
        : MERGED_BYTES_PER_SYMBOL * size.grammarSize();
  }

  /** The heap that merging and assembling one shard takes. */
  long shardBytes(Size size) {
    return heldBytes(size)
        + BYTES_PER_REVISION * size.revisions()
        + 2 * size.revisionBytes()
        + recipe
            .usual()
            .engine()
            .heapBytes(size.textBytes(), size.grammarSize(), recipe.usual().listing());
  }
}
