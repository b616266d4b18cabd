package dev.varve.build;

import static java.util.Objects.requireNonNullElse;

import dev.varve.build.assemble.Assembly;
import dev.varve.build.assemble.Recipe;
import dev.varve.build.assemble.Sizing;
import dev.varve.engine.Tune;
import dev.varve.grammar.Fingerprints;
import dev.varve.store.Manifest;
import org.jspecify.annotations.Nullable;

/**
 * What to build. Null leaves a choice as the last generation made it, or else to the build.
 *
 * @param index a path or URI
 * @param compact whether to end with the files of a fresh build
 * @param mend whether to check every stored file, and write the damaged ones again
 */
public record BuildOptions(
    String index,
    @Nullable Integer shards,
    @Nullable String engine,
    @Nullable String listing,
    @Nullable Tune tune,
    Assembly assembly,
    Fingerprints fingerprints,
    boolean compact,
    boolean mend) {

  public BuildOptions {
    if (index.isBlank()) {
      throw new IllegalArgumentException("the index needs a path or URI");
    }
    if (shards != null && (shards < 1 || shards > Sizing.MAX_SHARDS)) {
      throw new IllegalArgumentException(
          "the number of shards must be from 1 to %s, not %s".formatted(Sizing.MAX_SHARDS, shards));
    }
    if (engine != null) {
      Recipe.of(engine, listing, requireNonNullElse(tune, Tune.BALANCED), fingerprints);
    }
  }

  /** Options that neither tune, compact nor mend. */
  public BuildOptions(
      String index,
      @Nullable Integer shards,
      @Nullable String engine,
      @Nullable String listing,
      Assembly assembly,
      Fingerprints fingerprints) {
    this(index, shards, engine, listing, null, assembly, fingerprints, false, false);
  }

  /** Another engine than last time starts from its own listing, and keeps the tune if it can. */
  Recipe recipe(@Nullable Manifest previous) {
    if (previous == null) {
      return Recipe.of(
          requireNonNullElse(engine, Recipe.AUTO),
          listing,
          requireNonNullElse(tune, Tune.BALANCED),
          fingerprints);
    }
    Recipe last = Recipe.of(previous);
    String name = requireNonNullElse(engine, last.engineName());
    Tune kept = Recipe.takes(name, last.tune()) ? last.tune() : Tune.BALANCED;
    return Recipe.of(
        name,
        listing == null && last.passesListingTo(name) ? last.listing() : listing,
        requireNonNullElse(tune, kept),
        fingerprints);
  }
}
