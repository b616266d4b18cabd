package dev.varve.engine.grammar.write;

import static dev.varve.grammar.Grammar.FIRST_RULE;

import dev.varve.bits.BitVector;
import dev.varve.bits.ByteSink;
import dev.varve.bits.IntList;
import dev.varve.bits.PackedArray;
import dev.varve.engine.grammar.rules.Side;
import dev.varve.engine.grammar.sorted.FlatGrammar;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Writes {@code PlainRules} for all rules from some weight up: the least that there is room for.
 */
final class PlainRulesWriter {
  /** Fewer would speed the comparison of rarer text, and take more space. */
  private static final int SLOTS_PER_BYTE = 2;

  /** A longer rule leaves the room to its children, which other rules share. */
  private static final int LONGEST = 1024;

  /** No rule starts here, since a spare word comes first. */
  private static final int UNPLACED = 0;

  private final FlatGrammar grammar;
  private final long[] weights;
  private final int[] starts;

  /** Each is a rule, below its length; in increasing order. */
  private final long[] candidates;

  /** The rules that do not lie in the text of another. */
  private final IntList outermost = new IntList();

  private PlainRulesWriter(FlatGrammar grammar, long[] weights) {
    this.grammar = grammar;
    this.weights = weights;
    starts = new int[grammar.symbolCount()];
    candidates =
        IntStream.range(FIRST_RULE, grammar.symbolCount())
            .filter(rule -> !isShort(rule) && grammar.lengths[rule] <= LONGEST)
            .mapToLong(rule -> grammar.lengths[rule] << 32 | rule)
            .sorted()
            .toArray();
  }

  static void write(ByteSink sink, FlatGrammar grammar, long[] weights) {
    new PlainRulesWriter(grammar, weights).write(sink);
  }

  private void write(ByteSink sink) {
    int room = Long.BYTES + grammar.cells.length / SLOTS_PER_BYTE;
    int size = place(1, room);
    for (long leastWeight = 2; size > room; leastWeight *= 2) {
      size = place(leastWeight, room);
    }
    byte[] text = new byte[size + Long.BYTES];
    for (int rule : outermost.toArray()) {
      Expansion.write(grammar, rule, text, starts[rule]);
    }
    BitVector.write(sink, starts.length, rule -> starts[(int) rule] != UNPLACED);
    PackedArray.write(sink, Arrays.stream(starts).filter(start -> start != UNPLACED).toArray());
    sink.writeLong(text.length);
    sink.writeBytes(text);
  }

  /** Goes from the longest rule down, and returns the text's size, or one past the room. */
  private int place(long leastWeight, int room) {
    Arrays.fill(starts, UNPLACED);
    outermost.clear();
    int size = Long.BYTES;
    for (int i = candidates.length - 1; i >= 0 && size <= room; i--) {
      int rule = (int) candidates[i];
      if (weights[rule] >= leastWeight) {
        if (starts[rule] == UNPLACED) {
          outermost.add(rule);
          starts[rule] = size;
          size += (int) grammar.lengths[rule];
        }
        placeChildren(rule);
      }
    }
    return size;
  }

  private void placeChildren(int rule) {
    int start = starts[rule];
    for (int slot = grammar.starts[rule]; slot < grammar.starts[rule + 1]; slot++) {
      int child = grammar.symbolAt(slot);
      if (!isShort(child) && starts[child] == UNPLACED) {
        starts[child] = start;
      }
      start += (int) grammar.lengths[child];
    }
  }

  private boolean isShort(int symbol) {
    return grammar.lengths[symbol] <= Side.SHORT_BYTES;
  }
}
