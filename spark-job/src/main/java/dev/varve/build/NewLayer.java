package dev.varve.build;

import dev.varve.build.assemble.Assembly;
import dev.varve.build.assemble.Recipe;
import dev.varve.build.assemble.Sizing;
import dev.varve.build.flow.Mail;
import dev.varve.build.flow.Workers;
import dev.varve.build.layers.Moves;
import dev.varve.build.layers.Verdicts;
import dev.varve.build.parts.Part;
import dev.varve.build.parts.Size;
import dev.varve.build.place.Division;
import dev.varve.build.place.Placement;
import dev.varve.build.place.ShardCounts;
import dev.varve.build.place.Terms;
import dev.varve.build.runtime.Progress;
import dev.varve.build.runtime.Stage;
import dev.varve.build.series.Survey;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Decides how many shards of each engine a new layer has, and which documents they get.
 *
 * @param size of its documents
 * @param whole the size of the corpus
 * @param askedShards those of a fresh index, if the user gave them
 * @param otherBytes the size of the shards that stay
 */
record NewLayer(
    Sizing sizing,
    Verdicts verdicts,
    Size size,
    Size whole,
    @Nullable Integer askedShards,
    Assembly assembly,
    long otherBytes) {

  /** A series is not cut into shorter runs for the sake of even flat shards. */
  private static final long LEAST_FLAT_TEXT_LIMIT = 64_000_000;

  /**
   * The outcome.
   *
   * @param flatSize of the documents in flat shards
   * @param runs see {@link Placement#assign}; none for one shard
   */
  record Plan(ShardCounts counts, Size flatSize, Mail runs) {}

  /** The number of shards unless the content says otherwise. */
  int usualShards() {
    if (verdicts.isFresh()) {
      return freshShards();
    }
    return size.revisions() == 0 ? 0 : sizing.layerShards(size, whole, freshShards(), assembly);
  }

  private int freshShards() {
    return Objects.requireNonNullElseGet(askedShards, () -> sizing.freshShards(whole, assembly));
  }

  Plan plan(Workers workers, Survey survey, List<Part> parts, Progress progress) {
    Recipe recipe = sizing.recipe();
    int usual = usualShards();
    ShardCounts counts = recipe.isFlat() ? new ShardCounts(0, usual) : new ShardCounts(usual, 0);
    Size flatSize = recipe.isFlat() ? size : Size.ZERO;
    Terms terms = recipe.terms(!verdicts.isFresh() || !Objects.equals(askedShards, 1), otherBytes);
    if (usual == 0 || (usual == 1 && !(recipe.isAuto() && terms.isWorthSketching(size)))) {
      return new Plan(counts, flatSize, Mail.of(List.of()));
    }
    try (Stage stage = progress.begin("place", size.textBytes())) {
      stage.finished(size.textBytes());
      Placement placement =
          new Placement(workers, survey, parts, new Moves(verdicts, usual), size, textLimit(usual));
      if (recipe.isAuto()) {
        Division division = placement.divide(terms);
        counts = division.hasFlat() ? counts(division) : counts;
        flatSize = division.flat();
      }
      return new Plan(
          counts,
          flatSize,
          counts.total() == 1
              ? Mail.of(List.of())
              : placement.assign(counts, recipe.maxFlatText()));
    }
  }

  /** A flat shard's heap follows its text, so a long series is cut even if it repeats. */
  private long textLimit(int shards) {
    long limit = sizing.recipe().usual().engine().maxTextBytes();
    return sizing.recipe().isFlat()
        ? Math.min(limit, Math.max(LEAST_FLAT_TEXT_LIMIT, size.textBytes() / shards))
        : limit;
  }

  private ShardCounts counts(Division division) {
    if (verdicts.isFresh()) {
      return askedShards == null
          ? sizing.freshShards(division, assembly)
          : sizing.shareOut(askedShards, division);
    }
    return new ShardCounts(
        division.hasGrammar()
            ? sizing.layerShards(division.grammar(), whole, freshShards(), assembly)
            : 0,
        sizing.flatShards(division, assembly));
  }
}
