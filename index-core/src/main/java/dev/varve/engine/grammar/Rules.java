package dev.varve.engine.grammar;

import static dev.varve.grammar.Grammar.FIRST_RULE;

import dev.varve.bits.BitVector;
import dev.varve.bits.ByteSource;
import dev.varve.bits.DictionaryArray;
import dev.varve.bits.MonotoneArray;
import dev.varve.bits.PackedArray;
import dev.varve.store.SectionReader;
import dev.varve.store.SectionWriter;

/** The rules of a shard, numbered by reversed expansion and read in place. */
final class Rules {
  private static final String BODIES = "grammar.bodies";
  private static final String LENGTHS = "grammar.lengths";
  private static final String WEIGHTS = "grammar.weights";
  private static final String ROOTS = "grammar.roots";

  /** Every eighth slot records its offset in its rule, since inlining makes bodies long. */
  private static final int SAMPLE_BITS = 3;

  private static final int SAMPLE_STEP = 1 << SAMPLE_BITS;

  private final MonotoneArray starts;
  private final PackedArray symbols;
  private final BitVector lastSlots;
  private final DictionaryArray lengths;
  private final PackedArray offsets;
  private final DictionaryArray weights;
  private final PackedArray roots;

  Rules(SectionReader shard) {
    ByteSource source = shard.section(BODIES);
    starts = new MonotoneArray(source);
    symbols = new PackedArray(source);
    lastSlots = new BitVector(source);
    source = shard.section(LENGTHS);
    lengths = new DictionaryArray(source);
    offsets = new PackedArray(source);
    weights = new DictionaryArray(shard.section(WEIGHTS));
    roots = new PackedArray(shard.section(ROOTS));
  }

  static void write(FlatGrammar grammar, long[] weights, SectionWriter shard) {
    int slots = grammar.cells.length;
    shard.section(
        BODIES,
        sink -> {
          MonotoneArray.write(sink, grammar.starts.length, symbol -> grammar.starts[symbol]);
          PackedArray.write(sink, slots, grammar::symbolAt);
          BitVector.write(sink, slots, slot -> grammar.isLast((int) slot));
        });
    shard.section(
        LENGTHS,
        sink -> {
          DictionaryArray.write(sink, grammar.lengths);
          PackedArray.write(sink, sampleOffsets(grammar));
        });
    shard.section(WEIGHTS, sink -> DictionaryArray.write(sink, weights));
    shard.section(
        ROOTS, sink -> PackedArray.write(sink, grammar.roots.length, i -> grammar.roots[i] + 1L));
  }

  private static long[] sampleOffsets(FlatGrammar grammar) {
    long[] samples = new long[(grammar.cells.length + SAMPLE_STEP - 1) >>> SAMPLE_BITS];
    long offset = 0;
    for (int slot = 0; slot < grammar.cells.length; slot++) {
      if (slot % SAMPLE_STEP == 0) {
        samples[slot >>> SAMPLE_BITS] = offset;
      }
      offset = grammar.isLast(slot) ? 0 : offset + grammar.lengths[grammar.symbolAt(slot)];
    }
    return samples;
  }

  int symbolCount() {
    return starts.size() - 1;
  }

  int documentCount() {
    return roots.size();
  }

  int root(int document) {
    return roots.getInt(document) - 1;
  }

  int start(int rule) {
    return starts.getInt(rule);
  }

  int symbolAt(int slot) {
    return symbols.getInt(slot);
  }

  long length(int symbol) {
    return lengths.get(symbol);
  }

  long weight(int symbol) {
    return weights.get(symbol);
  }

  boolean isLast(int slot) {
    return lastSlots.get(slot);
  }

  int ruleOf(int slot) {
    return FIRST_RULE + (int) lastSlots.rankOne(slot);
  }

  /** How often a run repeats the symbol in its slot. */
  long repeats(int run, int slot) {
    return length(run) / length(symbolAt(slot));
  }

  /** Where a slot's symbol starts in its rule, summed from the nearest place that is known. */
  long offsetOf(int slot) {
    int sampleBelow = slot & -SAMPLE_STEP;
    long offset = 0;
    if (slot - sampleBelow > SAMPLE_STEP / 2 && !isLast(slot - 1)) {
      int next = slot;
      do {
        offset -= length(symbolAt(next));
      } while (!isLast(next++) && next % SAMPLE_STEP != 0);
      return offset + (isLast(next - 1) ? length(ruleOf(slot)) : offsets.get(next >>> SAMPLE_BITS));
    }
    for (int before = slot - 1; before >= sampleBelow; before--) {
      if (isLast(before)) {
        return offset;
      }
      offset += length(symbolAt(before));
    }
    return offset + offsets.get(slot >>> SAMPLE_BITS);
  }

  /** In a body, a slot that starts at or before an offset, less than eight slots from it. */
  int slotNear(int start, int end, long offset) {
    int firstSample = (start + SAMPLE_STEP - 1) >>> SAMPLE_BITS;
    int endSample = (end + SAMPLE_STEP - 1) >>> SAMPLE_BITS;
    int after = offsets.lowerBound(firstSample, endSample, offset + 1);
    return after == firstSample ? start : (after - 1) << SAMPLE_BITS;
  }
}
