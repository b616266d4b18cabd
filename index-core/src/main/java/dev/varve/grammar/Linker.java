package dev.varve.grammar;

import dev.varve.bits.LongList;

/** Parses the fringes where two stretches meet, so that they need not be parsed again. */
final class Linker {
  private final Rounds rounds;
  private final LongList steps = new LongList();

  Linker(Grammar grammar) {
    rounds = new Rounds(grammar);
  }

  Stretch.Link link(Stretch from, Stretch to) {
    int shared = Math.min(from.depth, to.depth);
    int lowStart = from.coreEnd;
    while (lowStart < from.steps.length && Steps.level(from.steps[lowStart]) >= shared) {
      lowStart += 2;
    }
    int lowEnd = 0;
    while (lowEnd < to.coreEnd && Steps.level(to.steps[lowEnd]) < shared) {
      lowEnd += 2;
    }

    steps.clear();
    Steps.copy(from.steps, from.coreEnd, lowStart, steps);
    rounds.recordAt(shared, steps);
    Steps.replay(from.steps, lowStart, from.steps.length, rounds);
    Steps.replay(to.steps, 0, lowEnd, rounds);
    Steps.copy(to.steps, lowEnd, to.coreEnd, steps);
    return new Stretch.Link(from, to, steps.toArray());
  }
}
