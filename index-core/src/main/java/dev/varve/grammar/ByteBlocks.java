package dev.varve.grammar;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;

/**
 * Speeds up the first round, which makes two thirds of all blocks: it finds their ends without a
 * branch, and remembers the rules of short ones by their bytes.
 */
final class ByteBlocks {
  private static final VarHandle WORDS =
      MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.LITTLE_ENDIAN);
  private static final int CACHE_BITS = 14;

  private final int[] ranks;
  private final long[] keys = new long[1 << CACHE_BITS];
  private final long[] fingerprints = new long[1 << CACHE_BITS];
  private final int[] rules = new int[1 << CACHE_BITS];

  private final Grammar grammar;
  private final int[] children;
  private long fingerprint;

  ByteBlocks(Grammar grammar, int maxLength) {
    this.grammar = grammar;
    children = new int[maxLength];
    ranks = grammar.fingerprints().byteRanks();
  }

  /** Stores each position in a range at which a block certainly ends, and returns their number. */
  int findEnds(byte[] bytes, int from, int to, int[] ends) {
    int count = 0;
    int previous = bytes[from] & 0xFF;
    int falling = 0;
    for (int i = from + 1; i < to; i++) {
      int value = bytes[i] & 0xFF;
      int rise = ranks[value] - ranks[previous];
      ends[count] = i;
      count += falling & (-rise >>> 31);
      falling = (rise >>> 31) | (falling & (((value ^ previous) - 1) >>> 31));
      previous = value;
    }
    return count;
  }

  /** Returns a block's rule, and leaves its fingerprint in {@link #fingerprint()}. */
  int rule(byte[] bytes, int from, int to) {
    int length = to - from;
    if (length >= Long.BYTES || from + Long.BYTES > bytes.length) {
      return intern(bytes, from, to);
    }
    long key = (long) WORDS.get(bytes, from) << (Long.SIZE - Byte.SIZE * length) | length;
    int index = (int) (Fingerprints.extend(0, key ^ (key >>> 32)) >>> (Long.SIZE - CACHE_BITS));
    if (keys[index] != key) {
      rules[index] = intern(bytes, from, to);
      fingerprints[index] = fingerprint;
      keys[index] = key;
    }
    fingerprint = fingerprints[index];
    return rules[index];
  }

  long fingerprint() {
    return fingerprint;
  }

  private int intern(byte[] bytes, int from, int to) {
    Fingerprints hash = grammar.fingerprints();
    int size = 0;
    long state = 0;
    for (int start = from, end = from; start < to; start = end) {
      while (end < to && bytes[end] == bytes[start]) {
        end++;
      }
      int symbol = bytes[start] & 0xFF;
      long print = grammar.fingerprint(symbol);
      if (end - start > 1) {
        print = hash.ofRun(print, (long) end - start);
        symbol = grammar.run(symbol, (long) end - start, print);
      }
      children[size++] = symbol;
      state = Fingerprints.extend(state, print);
    }
    fingerprint = hash.ofBlock(state, grammar.fingerprint(bytes[to - 1] & 0xFF));
    return grammar.intern(children, 0, size, fingerprint);
  }
}
