package dev.varve.build.assemble;

import dev.varve.build.forecast.FlatRate;
import dev.varve.build.forecast.Forecast;
import dev.varve.build.place.Terms;
import dev.varve.engine.Engine;
import dev.varve.engine.Tune;
import dev.varve.engine.registry.Engines;
import dev.varve.grammar.Corpus;
import dev.varve.grammar.Fingerprints;
import dev.varve.store.Manifest;
import java.io.Serializable;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * All that decides a shard's bytes, apart from its documents.
 *
 * @param engineName an engine's, or {@link #AUTO}
 */
public record Recipe(String engineName, String listing, Tune tune, Fingerprints fingerprints)
    implements Serializable {
  /** Chooses for each shard between {@link #GRAMMAR} and {@link #FLAT}. */
  public static final String AUTO = "auto";

  public static final String GRAMMAR = Engines.GRAMMAR;
  public static final String FLAT = "fm";

  /** The two engines' listings whose time is bounded by the documents that they list. */
  private static final String GUARANTEED = "guaranteed";

  private static final String ILCP = "ilcp";

  /**
   * Checks a choice. A null listing is the engine's first.
   *
   * @throws IllegalArgumentException if there is no such engine, or it lacks the listing or tune
   */
  public static Recipe of(
      String engine, @Nullable String listing, Tune tune, Fingerprints fingerprints) {
    List<String> listings = listingsOf(engine);
    if (listing != null && !listings.contains(listing)) {
      throw new IllegalArgumentException(
          "the %s engine has no listing '%s'; it has: %s"
              .formatted(engine, listing, String.join(", ", listings)));
    }
    if (!takes(engine, tune)) {
      throw new IllegalArgumentException(
          "the %s engine cannot be tuned to be %s; use --engine auto or grammar"
              .formatted(engine, tune.label()));
    }
    if (listing == null || (engine.equals(AUTO) && listing.equals(listingsOf(FLAT).get(0)))) {
      return new Recipe(engine, listings.get(0), tune, fingerprints);
    }
    return new Recipe(engine, listing, tune, fingerprints);
  }

  /** What a generation was built with. */
  public static Recipe of(Manifest manifest) {
    Manifest.Settings settings = manifest.settings();
    return new Recipe(
        settings.engine(),
        settings.listing(),
        Tune.labelled(settings.tune()),
        new Fingerprints(manifest.fingerprintSeed(), manifest.fingerprintBits()));
  }

  private static List<String> listingsOf(String engine) {
    if (engine.equals(AUTO)) {
      return Stream.of(GRAMMAR, FLAT).flatMap(one -> listingsOf(one).stream()).toList();
    }
    try {
      return Engines.named(engine).listings();
    } catch (IllegalArgumentException e) {
      throw new IllegalArgumentException(e.getMessage() + "; auto chooses for each shard", e);
    }
  }

  /** Whether a tune makes a difference to an engine, or is what it does anyway. */
  @SuppressWarnings("ReferenceEquality") // An engine with a single layout returns itself.
  public static boolean takes(String engine, Tune tune) {
    if (engine.equals(AUTO) || tune == Tune.BALANCED) {
      return true;
    }
    Engine named = Engines.named(engine);
    return named.tuned(tune) != named;
  }

  /** Whether a rebuild that names an engine, and no listing, keeps this one. */
  public boolean passesListingTo(String engine) {
    return engine.equals(engineName)
        || ((isAuto() || engine.equals(AUTO)) && listingsOf(engine).contains(listing));
  }

  public Manifest.Settings settings() {
    return new Manifest.Settings(engineName, listing, tune.label());
  }

  public boolean isFlat() {
    return engineName.equals(FLAT);
  }

  public boolean isAuto() {
    return engineName.equals(AUTO);
  }

  /**
   * This recipe for the shards of one engine. Under {@link #AUTO} an engine that lacks the listing
   * takes its first, except that a guarantee holds in all shards.
   */
  public Recipe forEngine(String name) {
    List<String> listings = listingsOf(name);
    String other = listing.equals(GUARANTEED) && name.equals(FLAT) ? ILCP : listings.get(0);
    return new Recipe(name, listings.contains(listing) ? listing : other, tune, fingerprints);
  }

  /** This recipe for a shard whose content is not known yet. */
  public Recipe usual() {
    return isAuto() ? forEngine(GRAMMAR) : this;
  }

  /** This recipe for a shard of these documents. */
  Recipe forShard(Corpus corpus) {
    // The table's size is at hand, and no less than the grammar's, which takes a pass to measure.
    return isAuto()
            && choosesFlat(corpus.grammar().size(), corpus.textBytes(), FlatRate.LEAST)
            && choosesFlat(corpus.grammarSize(), corpus.textBytes(), FlatRate.of(corpus))
        ? forEngine(FLAT)
        : usual();
  }

  /**
   * The same for a shard of the second layer. Merges write that layer again and again, and it takes
   * most of the room that later layers may, so {@link #AUTO} tunes its balanced grammars small.
   */
  Recipe forSecondLayer(Corpus corpus) {
    Recipe chosen = forShard(corpus);
    return isAuto() && tune == Tune.BALANCED && !chosen.isFlat()
        ? new Recipe(chosen.engineName, chosen.listing, Tune.SMALL, fingerprints)
        : chosen;
  }

  boolean choosesFlat(long grammarSize, long textBytes, double flatRate) {
    double grammarBytes = Forecast.grammarBytes(grammarSize);
    return textBytes <= Forecast.mostFlatText(maxFlatText(), grammarBytes / textBytes)
        && new Forecast(tune).prefersFlat(grammarBytes, flatRate * textBytes);
  }

  public long maxFlatText() {
    return forEngine(FLAT).engine().maxTextBytes();
  }

  /** The terms on which {@link #AUTO} gives a layer flat shards, beside so much other index. */
  public Terms terms(boolean maySplit, long otherBytes) {
    return new Terms(new Forecast(tune), maxFlatText(), maySplit, otherBytes);
  }

  /** The engine as it is tuned. Not for {@link #AUTO}. */
  public Engine engine() {
    return Engines.named(engineName).tuned(tune);
  }
}
