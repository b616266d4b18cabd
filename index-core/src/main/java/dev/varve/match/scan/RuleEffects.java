package dev.varve.match.scan;

import dev.varve.cancel.Cancellation;
import dev.varve.engine.RuleView;
import dev.varve.grammar.Grammar;
import dev.varve.match.automaton.Dfa;
import java.util.Arrays;

/**
 * The {@link Effect} of reading a symbol's expansion from right to left, computed once for each
 * state that the symbol is met in.
 *
 * <p>A rule's body is walked in full only for its first state. A later walk keeps step with that
 * one until both are in the same state, which is soon for most patterns, and takes the rest from
 * it.
 */
final class RuleEffects {
  private static final int DONE = -1;

  /** A walk through a rule's body, which waits while a child's effect is computed. */
  private static final class Walk {
    int rule;
    int entryState;
    int firstSlot;
    int slot;
    long effect;

    /** The effect of the same slots in the rule's first walk; unknown if this is that walk. */
    long firstEffect;
  }

  private final RuleView rules;
  private final Dfa dfa;
  private final EffectMemo memo;
  private Walk[] walks = new Walk[0];
  private int depth;

  RuleEffects(RuleView rules, Dfa dfa) {
    this.rules = rules;
    this.dfa = dfa;
    this.memo = new EffectMemo(rules.symbolCount());
  }

  long of(int symbol, int state) {
    long effect = known(symbol, state);
    if (effect != Effect.UNKNOWN) {
      return effect;
    }
    int outerDepth = depth;
    begin(symbol, state);
    while (depth > outerDepth) {
      Walk walk = walks[depth - 1];
      int child = advance(walk);
      if (child == DONE) {
        depth--;
        memo.put(walk.rule, walk.entryState, walk.effect);
      } else {
        begin(child, Effect.state(walk.effect));
      }
    }
    return known(symbol, state);
  }

  /** The states between copies must repeat; Brent's method finds the cycle and skips its turns. */
  long ofCopies(int symbol, long copies, int state) {
    long effect = Effect.of(0, state);
    long marked = effect;
    long sinceMark = 0;
    long markInterval = 1;
    for (long left = copies - 1; left >= 0; left--) {
      effect = Effect.then(effect, of(symbol, Effect.state(effect)));
      sinceMark++;
      if (Effect.state(effect) == Effect.state(marked)) {
        effect += left / sinceMark * (effect - marked);
        left %= sinceMark;
      } else if (sinceMark == markInterval) {
        marked = effect;
        sinceMark = 0;
        markInterval *= 2;
      }
    }
    return effect;
  }

  private long known(int symbol, int state) {
    if (symbol >= Grammar.FIRST_RULE) {
      return memo.get(symbol, state);
    }
    int move = dfa.move(state, symbol);
    return Effect.of(Dfa.matchesBefore(move), Dfa.target(move));
  }

  private void begin(int rule, int state) {
    Cancellation.check();
    int firstSlot = rules.bodyStart(rule);
    int lastSlot = rules.bodyStart(rule + 1) - 1;
    if (firstSlot == lastSlot) {
      // This recursion is shallow: every run at least doubles the length of what it holds.
      int base = rules.symbolAt(firstSlot);
      memo.put(rule, state, ofCopies(base, rules.length(rule) / rules.length(base), state));
      return;
    }
    if (depth == walks.length) {
      walks = Arrays.copyOf(walks, 2 * depth + 32);
      for (int i = depth; i < walks.length; i++) {
        walks[i] = new Walk();
      }
    }
    Walk walk = walks[depth++];
    int firstState = memo.firstState(rule);
    walk.rule = rule;
    walk.entryState = state;
    walk.firstSlot = firstSlot;
    walk.slot = lastSlot;
    walk.effect = Effect.of(0, state);
    walk.firstEffect = firstState < 0 ? Effect.UNKNOWN : Effect.of(0, firstState);
  }

  /** Returns the child that the walk must wait for, or {@link #DONE}. */
  private int advance(Walk walk) {
    long effect = walk.effect;
    for (int slot = walk.slot; slot >= walk.firstSlot; slot--) {
      int child = rules.symbolAt(slot);
      long childEffect = known(child, Effect.state(effect));
      if (childEffect == Effect.UNKNOWN) {
        walk.slot = slot;
        walk.effect = effect;
        return child;
      }
      effect = Effect.then(effect, childEffect);
      if (walk.firstEffect != Effect.UNKNOWN) {
        long first = Effect.then(walk.firstEffect, known(child, Effect.state(walk.firstEffect)));
        if (Effect.state(first) == Effect.state(effect)) {
          effect += memo.get(walk.rule, memo.firstState(walk.rule)) - first;
          break;
        }
        walk.firstEffect = first;
      }
    }
    walk.effect = effect;
    return DONE;
  }
}
