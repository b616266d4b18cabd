package dev.varve.engine.grammar.substrings;

import dev.varve.bits.IntList;
import dev.varve.bits.LongList;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Distinct, weighted segments of text that stand for all windows of a corpus. A <em>window</em> is
 * a byte and its <em>context</em>: the {@code reach - 1} bytes after it, or as many as its document
 * has. Each document also starts with a window that has no byte.
 */
public final class Kernel {
  /** Which windows a segment stands for. */
  public enum Kind {
    /** Those that lie wholly in it. */
    INNER,
    /** The first of a document that starts with it. */
    START,
    /** Those that are cut short in a document that ends with it. */
    END
  }

  /** Takes where a window's context starts, its byte or {@link #NO_BYTE}, and its segment. */
  interface WindowVisitor {
    void visit(int context, int symbol, int segment);
  }

  public static final int MAX_REACH = 1000;

  static final int NO_BYTE = 256;
  static final int SEGMENT_BITS = 24;

  private static final VarHandle WORDS =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.BIG_ENDIAN);

  private final IntList starts = new IntList();
  private final List<Kind> kinds = new ArrayList<>();
  private final LongList weights = new LongList();
  private final int reach;

  /** Has a spare word at its end. */
  final byte[] text;

  /** Open addressing: half of a segment's hash, above its number plus one. */
  private long[] table = new long[16];

  private int size;
  private boolean full;

  /** Only segments from here on have contexts that are cut short. */
  private int firstEdge = Integer.MAX_VALUE;

  /** Fills an array from its start, whatever that holds. */
  public Kernel(int reach, byte[] room) {
    this.reach = reach;
    text = room;
    starts.add(0);
  }

  public int reach() {
    return reach;
  }

  /** Whether something did not fit, after which this kernel is of no use. */
  public boolean isFull() {
    return full;
  }

  /** Where the next byte goes. */
  public int size() {
    return size;
  }

  public void append(byte[] bytes, int count) {
    append(bytes, 0, count);
  }

  /** Appends bytes that are here already. */
  public void appendAgain(int from, int count) {
    append(text, from, count);
  }

  private void append(byte[] bytes, int from, int count) {
    full |= count > text.length - Long.BYTES - size;
    if (!full) {
      System.arraycopy(bytes, from, text, size, count);
      size += count;
    }
  }

  /**
   * Ends a segment, and returns where its bytes are, which is at an earlier one if that is equal.
   * All inner segments come first.
   */
  public int endSegment(Kind kind, long weight) {
    int start = starts.get(weights.size());
    full |= weights.size() == 1 << SEGMENT_BITS;
    if (full) {
      return 0;
    }
    if (kind != Kind.INNER) {
      firstEdge = Math.min(firstEdge, start);
    }
    int hash = hash(start, size);
    int index = hash & (table.length - 1);
    for (; table[index] != 0; index = (index + 1) & (table.length - 1)) {
      int other = (int) table[index] - 1;
      if ((int) (table[index] >>> 32) == hash
          && kinds.get(other) == kind
          && Arrays.equals(text, start, size, text, starts.get(other), starts.get(other + 1))) {
        weights.set(other, weights.get(other) + weight);
        size = start;
        return starts.get(other);
      }
    }
    starts.add(size);
    kinds.add(kind);
    weights.add(weight);
    table[index] = (long) hash << 32 | weights.size();
    if (weights.size() > table.length / 2) {
      growTable();
    }
    return start;
  }

  private int hash(int from, int to) {
    long hash = (long) to - from;
    for (int at = from; at < to; at += Long.BYTES) {
      long word = word(at) >>> (Byte.SIZE * Math.max(0, at + Long.BYTES - to));
      hash = (Long.rotateLeft(hash, 29) + word) * 0x9E3779B97F4A7C15L;
    }
    return (int) (hash >>> 32);
  }

  private void growTable() {
    long[] entries = table;
    table = new long[2 * entries.length];
    for (long entry : entries) {
      if (entry != 0) {
        int index = (int) (entry >>> 32) & (table.length - 1);
        while (table[index] != 0) {
          index = (index + 1) & (table.length - 1);
        }
        table[index] = entry;
      }
    }
  }

  /** Eight bytes, the first on top. */
  long word(int position) {
    return (long) WORDS.get(text, position);
  }

  long weight(int segment) {
    return weights.get(segment);
  }

  int contextLength(int context, int segment) {
    return context < firstEdge ? reach - 1 : starts.get(segment + 1) - context;
  }

  void forEachWindow(WindowVisitor visitor) {
    for (int segment = 0; segment < weights.size(); segment++) {
      int start = starts.get(segment);
      Kind kind = kinds.get(segment);
      if (kind == Kind.START) {
        visitor.visit(start, NO_BYTE, segment);
      } else {
        int last = starts.get(segment + 1) - (kind == Kind.END ? 0 : reach - 1);
        for (int context = start + 1; context <= last; context++) {
          visitor.visit(context, text[context - 1] & 0xFF, segment);
        }
      }
    }
  }
}
