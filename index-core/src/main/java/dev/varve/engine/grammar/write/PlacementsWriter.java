package dev.varve.engine.grammar.write;

import static dev.varve.grammar.Grammar.EMPTY;
import static dev.varve.grammar.Grammar.FIRST_RULE;

import dev.varve.bits.BitBuffer;
import dev.varve.bits.BitVector;
import dev.varve.bits.ByteSink;
import dev.varve.bits.PackedArray;
import dev.varve.engine.Tune;
import dev.varve.engine.grammar.grid.Placements;
import dev.varve.engine.grammar.sorted.FlatGrammar;
import java.util.BitSet;

/**
 * Writes {@link Placements}: for no symbol, for as many of the longest as fit a share of the
 * grammar, or for all. A parent is longer than its child, so every path from a symbol with records
 * stays among such symbols.
 */
final class PlacementsWriter {
  private interface RecordVisitor {
    void visit(int symbol, long target, long offset);
  }

  private static final int SLOTS_PER_RECORD = 4;
  private static final int MIN_LENGTH = 64;

  /** Longer symbols are not told apart when choosing. */
  private static final int MAX_LENGTH = 1 << 12;

  private final FlatGrammar grammar;

  /** Per symbol, the records that it needs; once chosen, those that it gets. */
  private final int[] sizes;

  /** The rules whose only use is as one document, which their children then name directly. */
  private final BitSet onlyDocuments = new BitSet();

  /** Per symbol, and one more, its first record. */
  private final int[] starts;

  private long maxTarget;
  private long maxOffset;

  static void write(ByteSink sink, FlatGrammar grammar, Tune tune) {
    PlacementsWriter writer = new PlacementsWriter(grammar, tune);
    writer.writeRecords(sink);
    if (tune == Tune.FAST) {
      PackedArray.write(
          sink,
          grammar.symbolCount(),
          symbol -> writer.sizes[symbol] > 0 ? writer.starts[symbol] + 1 : 0);
    }
  }

  private PlacementsWriter(FlatGrammar grammar, Tune tune) {
    this.grammar = grammar;
    sizes = new int[grammar.symbolCount()];
    if (tune != Tune.SMALL) {
      countRecords();
    }
    if (tune == Tune.BALANCED) {
      keepLongest();
    }
    starts = new int[sizes.length + 1];
    for (int symbol = 0; symbol < sizes.length; symbol++) {
      starts[symbol + 1] = Math.addExact(starts[symbol], sizes[symbol]);
    }
  }

  private void countRecords() {
    for (int slot = 0; slot < grammar.cells.length; slot++) {
      sizes[grammar.symbolAt(slot)] += grammar.isRunSlot(slot) ? 2 : 1;
    }
    for (int root : grammar.roots) {
      if (root != EMPTY) {
        sizes[root]++;
      }
    }
    for (int root : grammar.roots) {
      if (root >= FIRST_RULE && sizes[root] == 1 && grammar.repeats(root) == 1) {
        onlyDocuments.set(root);
      }
    }
  }

  /** No record leads to the root of just one document, so its own would serve seeds alone. */
  private void keepLongest() {
    onlyDocuments.stream().forEach(root -> sizes[root] = 0);
    int shortest = shortestThatFits();
    for (int symbol = 0; symbol < sizes.length; symbol++) {
      sizes[symbol] = grammar.lengths[symbol] < shortest ? 0 : sizes[symbol];
    }
  }

  private int shortestThatFits() {
    long[] recordsByLength = new long[MAX_LENGTH + 1];
    for (int symbol = 0; symbol < sizes.length; symbol++) {
      recordsByLength[(int) Math.min(grammar.lengths[symbol], MAX_LENGTH)] += sizes[symbol];
    }
    int shortest = MAX_LENGTH;
    long room = grammar.cells.length / SLOTS_PER_RECORD - recordsByLength[shortest];
    while (shortest > MIN_LENGTH && recordsByLength[shortest - 1] <= room) {
      room -= recordsByLength[--shortest];
    }
    return shortest;
  }

  /**
   * A first pass finds the widths, so that the second can put each record straight in its place.
   */
  private void writeRecords(ByteSink sink) {
    forEachRecord(
        (symbol, target, offset) -> {
          maxTarget = Math.max(maxTarget, target);
          maxOffset = Math.max(maxOffset, offset);
        });
    int linkBits = 1 + BitBuffer.widthOf(maxTarget);
    int offsetBits = BitBuffer.widthOf(maxOffset);
    long recordBits = (long) linkBits + offsetBits;
    int count = starts[sizes.length];
    // The last word is spare, as in a BitBuffer.
    long[] words = new long[Math.toIntExact((count * recordBits + 63) / Long.SIZE + 1)];
    int[] next = starts.clone();
    BitSet firstRecords = new BitSet(count);
    forEachRecord(
        (symbol, target, offset) -> {
          long position = next[symbol]++ * recordBits;
          put(words, position, target << 1);
          put(words, position + linkBits, offset);
        });
    for (int symbol = 0; symbol < sizes.length; symbol++) {
      if (sizes[symbol] > 0) {
        firstRecords.set(starts[symbol]);
        put(words, (starts[symbol + 1] - 1) * recordBits, 1);
      }
    }

    sink.writeLong(linkBits);
    sink.writeLong(offsetBits);
    BitVector.write(sink, sizes.length, symbol -> sizes[(int) symbol] > 0);
    BitVector.write(sink, count, firstRecords.toLongArray());
    sink.writeLong(words.length);
    for (long word : words) {
      sink.writeLong(word);
    }
  }

  private static void put(long[] words, long position, long value) {
    int word = (int) (position >>> 6);
    words[word] |= value << position;
    if (BitBuffer.widthOf(value) + (position & 63) > Long.SIZE) {
      words[word + 1] |= value >>> -position;
    }
  }

  /** A symbol's documents come before its parents, which makes a walk's branches predictable. */
  private void forEachRecord(RecordVisitor visitor) {
    for (int document = 0; document < grammar.roots.length; document++) {
      int root = grammar.roots[document];
      if (root != EMPTY && sizes[root] > 0) {
        visitor.visit(root, Placements.FIRST_DOCUMENT + document, 0);
      }
      if (root != EMPTY && onlyDocuments.get(root)) {
        visitChildren(root, Placements.FIRST_DOCUMENT + document, visitor);
      }
    }
    long firstParent = (long) Placements.FIRST_DOCUMENT + grammar.roots.length;
    for (int rule = FIRST_RULE; rule < sizes.length; rule++) {
      if (sizes[rule] > 0 && !onlyDocuments.get(rule)) {
        visitChildren(rule, firstParent + starts[rule], visitor);
      }
    }
  }

  private void visitChildren(int rule, long target, RecordVisitor visitor) {
    long offset = 0;
    for (int slot = grammar.starts[rule]; slot < grammar.starts[rule + 1]; slot++) {
      int child = grammar.symbolAt(slot);
      if (sizes[child] > 0 && grammar.isRunSlot(slot)) {
        visitor.visit(child, Placements.RUN, grammar.repeats(rule));
        visitor.visit(child, target, grammar.lengths[child]);
      } else if (sizes[child] > 0) {
        visitor.visit(child, target, offset);
      }
      offset += grammar.lengths[child];
    }
  }
}
