package dev.varve.engine.attractor;

import dev.varve.bits.ByteSink;
import dev.varve.bits.ByteSource;
import dev.varve.bits.IntList;
import dev.varve.bits.PackedArray;
import java.util.function.IntUnaryOperator;

/**
 * A z-fast trie (Belazzougui, Boldi, Pagh and Vigna) over every {@link #SPACING}th string of a
 * side. It finds where a query leaves the trie in about lg m probes, without reading the text. The
 * answer rests on fingerprints, so the caller must check it.
 *
 * <p>A node's handle is its prefix of the length with the most trailing zeros, above its parent's
 * depth and up to its own. Stored as five {@link PackedArray}s: for each node its handle's {@link
 * KarpRabin} fingerprint, its depth, its first sample and the sample after its last; then a hash
 * table of node numbers plus one, probed linearly from the fingerprint modulo its size.
 */
final class ZFastTrie {
  static final int SPACING = 16;

  /** A range of samples, or of ranks. */
  record Range(int from, int to) {
    boolean isEmpty() {
      return from >= to;
    }
  }

  private final PackedArray handles;
  private final PackedArray depths;
  private final PackedArray firstSamples;
  private final PackedArray endSamples;
  private final PackedArray table;

  ZFastTrie(ByteSource source) {
    handles = new PackedArray(source);
    depths = new PackedArray(source);
    firstSamples = new PackedArray(source);
    endSamples = new PackedArray(source);
    table = new PackedArray(source);
  }

  static int sampleCount(int strings) {
    return (strings + SPACING - 1) / SPACING;
  }

  static void write(ByteSink sink, SideStrings strings) {
    new Builder(strings).writeTo(sink);
  }

  /**
   * Returns the samples below the deepest node whose handle starts the query, by fat binary search;
   * the given range if there is none.
   */
  Range deepestNode(int queryLength, IntUnaryOperator prefixFingerprint, Range root) {
    Range deepest = root;
    int matched = 0;
    for (int limit = queryLength; matched < limit; ) {
      int length = fattest(matched, limit);
      int node = find(prefixFingerprint.applyAsInt(length), length);
      if (node < 0) {
        limit = length - 1;
      } else {
        matched = depths.getInt(node);
        deepest = new Range(firstSamples.getInt(node), endSamples.getInt(node));
      }
    }
    return deepest;
  }

  private int find(int fingerprint, int length) {
    for (int slot = fingerprint % table.size(); ; slot = (slot + 1) % table.size()) {
      int node = table.getInt(slot) - 1;
      if (node < 0 || (handles.get(node) == fingerprint && depths.get(node) >= length)) {
        return node;
      }
    }
  }

  /** The number with the most trailing zeros above {@code low} and up to {@code high}. */
  private static int fattest(int low, int high) {
    return high & -Integer.highestOneBit(low ^ high);
  }

  private static final class Builder {
    private final SideStrings strings;
    private final int[] sharedWithPrevious;
    private final IntList handles = new IntList();
    private final IntList depths = new IntList();
    private final IntList firstSamples = new IntList();
    private final IntList endSamples = new IntList();

    Builder(SideStrings strings) {
      this.strings = strings;
      sharedWithPrevious = new int[sampleCount(strings.size())];
      for (int sample = 1; sample < sharedWithPrevious.length; sample++) {
        sharedWithPrevious[sample] = shared((sample - 1) * SPACING, sample * SPACING);
      }
      addChildren(0, sharedWithPrevious.length, 0);
    }

    void writeTo(ByteSink sink) {
      int[] table = new int[handles.size() * 3 / 2 + 1];
      for (int node = 0; node < handles.size(); node++) {
        int slot = handles.get(node) % table.length;
        while (table[slot] != 0) {
          slot = (slot + 1) % table.length;
        }
        table[slot] = node + 1;
      }
      PackedArray.write(sink, handles.toArray());
      PackedArray.write(sink, depths.toArray());
      PackedArray.write(sink, firstSamples.toArray());
      PackedArray.write(sink, endSamples.toArray());
      PackedArray.write(sink, table);
    }

    private void addChildren(int from, int to, int parentDepth) {
      for (int first = from; first < to; ) {
        int depth = strings.length(first * SPACING);
        int end = first + 1;
        for (; end < to && sharedWithPrevious[end] > parentDepth; end++) {
          depth = Math.min(depth, sharedWithPrevious[end]);
        }
        if (depth > parentDepth) {
          handles.add(fingerprint(first * SPACING, fattest(parentDepth, depth)));
          depths.add(depth);
          firstSamples.add(first);
          endSamples.add(end);
          addChildren(first, end, depth);
        }
        first = end;
      }
    }

    private int shared(int first, int second) {
      int most = Math.min(strings.length(first), strings.length(second));
      int shared = 0;
      while (shared < most && strings.byteAt(first, shared) == strings.byteAt(second, shared)) {
        shared++;
      }
      return shared;
    }

    private int fingerprint(int rank, int length) {
      int fingerprint = 0;
      for (int i = 0; i < length; i++) {
        fingerprint = KarpRabin.append(fingerprint, strings.byteAt(rank, i));
      }
      return fingerprint;
    }
  }
}
