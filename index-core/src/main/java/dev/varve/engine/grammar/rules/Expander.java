package dev.varve.engine.grammar.rules;

import dev.varve.bits.IntList;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;
import java.util.Objects;

/**
 * Writes part of a symbol's expansion into an array, a short rule at a time.
 *
 * <p>It goes depth first: loading a subtree level by level is slower, and loading children ahead
 * gains a tenth or less.
 */
public final class Expander {
  private static final VarHandle WORDS =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.BIG_ENDIAN);

  private final Side side;
  private final Rules rules;
  private final byte[] target;
  private final int limit;
  private int position;

  /** The bodies that are open, as pairs of the next slot and the end. */
  private final IntList open = new IntList();

  private Expander(Side side, byte[] target, int position, int limit) {
    this.side = side;
    this.rules = side.rules;
    this.target = target;
    this.position = position;
    this.limit = limit;
  }

  public static void expand(
      Side forward, int symbol, long from, byte[] target, int offset, int count) {
    Objects.checkFromIndexSize(offset, count, target.length);
    if (count > 0) {
      Objects.checkFromIndexSize(from, count, forward.rules.length(symbol));
      Expander expander = new Expander(forward, target, offset, offset + count);
      expander.seek(symbol, from);
      expander.drain();
    }
  }

  /** Descends to an offset, leaving open what follows it in each body on the way. */
  private void seek(int root, long from) {
    int symbol = root;
    for (long offset = from; offset > 0; ) {
      int start = rules.start(symbol);
      int end = rules.end(symbol, start);
      if (end - start == 1) {
        writeRun(symbol, start, offset);
        return;
      }
      int slot = rules.slotNear(start, end, offset);
      offset -= slot == start ? 0 : rules.offsetOf(slot);
      for (symbol = rules.symbolAt(slot);
          rules.length(symbol) <= offset;
          symbol = rules.symbolAt(++slot)) {
        offset -= rules.length(symbol);
      }
      open.add(slot + 1);
      open.add(end);
    }
    if (!writeIfShort(symbol)) {
      enter(symbol);
    }
  }

  private void drain() {
    while (position < limit) {
      int end = open.removeLast();
      for (int slot = open.removeLast(); slot < end && position < limit; ) {
        int symbol = rules.symbolAt(slot++);
        if (!writeIfShort(symbol)) {
          open.add(slot);
          open.add(end);
          enter(symbol);
          break;
        }
      }
    }
  }

  private void enter(int symbol) {
    int rule = side.narrow(symbol, (long) limit - position);
    int start = rules.start(rule);
    int end = rules.end(rule, start);
    if (end - start == 1) {
      writeRun(rule, start, 0);
    } else {
      open.add(start);
      open.add(end);
    }
  }

  private boolean writeIfShort(int symbol) {
    long head = side.head(symbol);
    int length = Side.length(head);
    if (limit - position >= Long.BYTES) {
      WORDS.set(target, position, head);
      if (length > Side.HEAD_BYTES) {
        if (length > Side.SHORT_BYTES || limit - position < Side.HEAD_BYTES + Long.BYTES) {
          return false;
        }
        WORDS.set(target, position + Side.HEAD_BYTES, side.tail(symbol));
      }
      position += length;
    } else {
      for (int i = 0; i < length && position < limit; i++) {
        target[position++] = (byte) (head >>> (56 - Byte.SIZE * i));
      }
    }
    return true;
  }

  /** Expands one period and copies it. Nested runs at least halve, so the recursion is shallow. */
  private void writeRun(int run, int slot, long offset) {
    int base = rules.symbolAt(slot);
    long period = rules.length(base);
    long phase = offset % period;
    int count = (int) Math.min(limit - position, rules.length(run) - offset);
    int tail = (int) Math.min(count, period - phase);
    int done = (int) Math.min(count, period);
    expand(side, base, phase, target, position, tail);
    expand(side, base, 0, target, position + tail, done - tail);
    while (done < count) {
      int step = Math.min(done, count - done);
      System.arraycopy(target, position, target, position + done, step);
      done += step;
    }
    position += count;
  }
}
