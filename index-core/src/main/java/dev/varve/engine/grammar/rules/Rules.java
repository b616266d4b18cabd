package dev.varve.engine.grammar.rules;

import static dev.varve.grammar.Grammar.FIRST_RULE;

import dev.varve.bits.BitVector;
import dev.varve.bits.ByteSource;
import dev.varve.bits.DictionaryArray;
import dev.varve.bits.IntegerArray;
import dev.varve.bits.MonotoneArray;
import dev.varve.bits.PackedArray;
import dev.varve.bits.PairedArray;
import dev.varve.bits.TieredArray;
import dev.varve.store.section.SectionReader;
import org.jspecify.annotations.Nullable;

/** The rules of a shard, numbered by reversed expansion and read in place. */
public final class Rules {
  public static final String BODIES = "grammar.bodies";
  public static final String LENGTHS = "grammar.lengths";
  public static final String WEIGHTS = "grammar.weights";
  public static final String ROOTS = "grammar.roots";

  public final Layout layout;

  /** Per symbol, and one more, its first slot. Without them, the last slots tell. */
  private final @Nullable MonotoneArray starts;

  private final IntegerArray symbols;
  private final BitVector lastSlots;
  private final IntegerArray lengths;

  /** For every slot that is a multiple of the step, its offset in its rule. */
  private final IntegerArray offsets;

  private final int stepBits;
  private final IntegerArray weights;
  private final PackedArray roots;

  /** Only in a shard that is tuned for speed. */
  public final @Nullable PlainRules plain;

  public Rules(SectionReader shard) {
    layout = Layout.of(shard);
    boolean compact = layout == Layout.COMPACT;
    ByteSource source = shard.section(BODIES);
    starts = compact ? null : new MonotoneArray(source);
    symbols = compact ? PairedArray.read(source) : new PackedArray(source);
    lastSlots = new BitVector(source);
    source = shard.section(LENGTHS);
    lengths = compact ? new TieredArray(source) : new DictionaryArray(source);
    offsets = compact ? new TieredArray(source) : new PackedArray(source);
    stepBits = layout.offsetStepBits();
    source = shard.section(WEIGHTS);
    weights = compact ? new TieredArray(source) : new DictionaryArray(source);
    roots = new PackedArray(shard.section(ROOTS));
    plain =
        shard.has(PlainRules.SECTION) ? new PlainRules(shard.section(PlainRules.SECTION)) : null;
  }

  public int symbolCount() {
    return lengths.size();
  }

  public int documentCount() {
    return roots.size();
  }

  public int root(int document) {
    return roots.getInt(document) - 1;
  }

  public int start(int rule) {
    if (starts != null) {
      return starts.getInt(rule);
    }
    return rule <= FIRST_RULE ? 0 : (int) lastSlots.selectOne(rule - FIRST_RULE - 1) + 1;
  }

  /** The slot after a rule's body, given its first. */
  int end(int rule, int start) {
    return starts != null
        ? starts.getInt(rule + 1)
        : (int) lastSlots.selectOneFrom(rule - FIRST_RULE, start) + 1;
  }

  public int symbolAt(int slot) {
    return (int) symbols.get(slot);
  }

  public long length(int symbol) {
    return lengths.get(symbol);
  }

  public long weight(int symbol) {
    return weights.get(symbol);
  }

  public boolean isLast(int slot) {
    return lastSlots.get(slot);
  }

  public int ruleOf(int slot) {
    return FIRST_RULE + (int) lastSlots.rankOne(slot);
  }

  /** How often a run repeats the symbol in its slot. */
  public long repeats(int run, int slot) {
    return length(run) / length(symbolAt(slot));
  }

  /** Where a slot's symbol starts in its rule, summed from the nearest place that is known. */
  public long offsetOf(int slot) {
    int step = 1 << stepBits;
    int sampleBelow = slot & -step;
    long offset = 0;
    if (slot - sampleBelow > step / 2 && !isLast(slot - 1)) {
      int next = slot;
      do {
        offset -= length(symbolAt(next));
      } while (!isLast(next++) && (next & (step - 1)) != 0);
      return offset + (isLast(next - 1) ? length(ruleOf(slot)) : offsets.get(next >>> stepBits));
    }
    for (int before = slot - 1; before >= sampleBelow; before--) {
      if (isLast(before)) {
        return offset;
      }
      offset += length(symbolAt(before));
    }
    return offset + offsets.get(slot >>> stepBits);
  }

  /** In a body, a slot that starts at or before an offset, less than a step from it. */
  int slotNear(int start, int end, long offset) {
    int step = 1 << stepBits;
    int firstSample = (start + step - 1) >>> stepBits;
    int endSample = (end + step - 1) >>> stepBits;
    int after = offsets.lowerBound(firstSample, endSample, offset + 1);
    return after == firstSample ? start : (after - 1) << stepBits;
  }
}
