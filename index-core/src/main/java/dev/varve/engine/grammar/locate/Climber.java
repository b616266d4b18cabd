package dev.varve.engine.grammar.locate;

import dev.varve.engine.Occurrences;
import dev.varve.engine.grammar.grid.Grid;
import dev.varve.engine.grammar.grid.Uses;
import java.util.ArrayList;
import java.util.List;

/**
 * Finds occurrences a batch at a time, by climbing from each seed along every path to a document
 * (Christiansen et al., section 6.4). Nearly every rule has two uses, so paths branch at each step.
 * A path goes by the grid's columns until it reaches a symbol that has {@code Placements}, which in
 * a shard tuned for speed is the seed itself.
 */
public final class Climber implements Occurrences {
  /** A symbol on the current path, and the places in it that are still to be followed. */
  private final class Step {
    final Uses uses = new Uses(grid);
    int symbol;
    long offset;
    long placesLeft;
    long stride;
  }

  /** A use in a rule is a gap in the column, and two or more look-ups for the rule and offset. */
  private static final int STEPS_TO_A_PARENT = 3;

  private final Grid grid;
  private final PlacedClimber above;
  private final SeedCursor seeds;
  private final List<Step> path = new ArrayList<>();
  private final Found found = new Found();
  private boolean seedsEnded;
  private int depth;
  private int current = -1;
  private long steps;

  public Climber(Grid grid, SeedCursor seeds) {
    above = new PlacedClimber(grid.placements);
    this.grid = grid;
    this.seeds = seeds;
  }

  @Override
  public boolean next() {
    return ++current < found.size || findMore();
  }

  /**
   * The look-ups in the shard so far, from the seeds on: at least so many, where columns are read.
   */
  public long steps() {
    return steps + above.steps;
  }

  private boolean findMore() {
    found.clear();
    current = 0;
    while (!found.isEnough()) {
      if (above.hasRoomInRound(found) && climbBelow()) {
        continue;
      }
      if (above.isIdle()) {
        break;
      }
      above.climb(found);
    }
    return found.size > 0;
  }

  /** Takes a step among the symbols without records, or the next seed; false if there is none. */
  private boolean climbBelow() {
    if (depth > 0) {
      climbColumn(path.get(depth - 1));
    } else if (!seedsEnded && seeds.next()) {
      push(seeds.symbol, seeds.offset(), seeds.count(), seeds.stride());
    } else {
      seedsEnded = true;
      return false;
    }
    return true;
  }

  private void climbColumn(Step step) {
    Uses uses = step.uses;
    if (!uses.next()) {
      if (--step.placesLeft == 0) {
        depth--;
      } else {
        step.offset += step.stride;
        open(step);
      }
    } else if (uses.isDocument()) {
      steps++;
      found.add(uses.parent(), step.offset);
    } else {
      steps += STEPS_TO_A_PARENT;
      long copies = uses.copies();
      long stride = copies > 1 ? grid.rules.length(step.symbol) : 0;
      push(uses.parent(), step.offset + uses.offset(), copies, stride);
    }
  }

  private void push(int symbol, long firstOffset, long places, long stride) {
    steps++;
    if (above.take(symbol, firstOffset, places, stride)) {
      return;
    }
    if (depth == path.size()) {
      path.add(new Step());
    }
    Step step = path.get(depth++);
    step.symbol = symbol;
    step.offset = firstOffset;
    step.placesLeft = places;
    step.stride = stride;
    open(step);
  }

  private void open(Step step) {
    steps++;
    step.uses.open(step.symbol);
  }

  @Override
  public int document() {
    return found.documents[current];
  }

  @Override
  public long offset() {
    return found.offsets[current];
  }
}
