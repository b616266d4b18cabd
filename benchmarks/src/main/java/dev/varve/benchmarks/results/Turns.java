package dev.varve.benchmarks.results;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.UUID;

/**
 * Measures several sides by turns: each round runs every side once, in the reverse order of the
 * round before. A machine's slow minute then falls on all sides alike, and {@link Figure#over}
 * gives the ratio of any two of their figures in each round.
 *
 * <p>A side is any step that puts each of its figures once: a peer, another layout or release of
 * Varve, or another kind of build.
 */
public final class Turns {
  private record Side(String corpus, String subject, String name, Results.Step step) {}

  private final Results results;
  private final int rounds;
  private final List<Side> sides = new ArrayList<>();

  public Turns(Results results, int rounds) {
    this.results = results;
    this.rounds = rounds;
  }

  /** Adds a side. Its figures replace those of the step of the same corpus, subject and name. */
  public Turns add(String corpus, String subject, String name, Results.Step step) {
    sides.add(new Side(corpus, subject, name, step));
    return this;
  }

  /**
   * Runs all rounds. A side that fails loses its figures and its later turns; the others go on.
   * With no rounds, the earlier figures stay.
   */
  public void run() throws IOException {
    if (rounds == 0) {
      return;
    }
    String id = UUID.randomUUID().toString();
    List<Side> order = new ArrayList<>(sides);
    for (Side side : order) {
      sheet(side, id).clear();
    }
    for (int round = 1; round <= rounds; round++) {
      for (Side side : List.copyOf(order)) {
        String title = side.name() + ", round " + round + " of " + rounds;
        if (!results.attempt(sheet(side, id), title, side.step())) {
          order.remove(side);
        }
      }
      Collections.reverse(order);
    }
  }

  private Sheet sheet(Side side, String id) {
    return new Sheet(results.sheet(side.corpus(), side.subject(), side.name()).file(), id);
  }
}
