package dev.varve.engine.rlcsa;

import dev.varve.bits.BitBuffer;
import dev.varve.bits.ByteSink;
import dev.varve.bits.ByteSource;
import dev.varve.bits.LongList;
import dev.varve.bits.PackedArray;
import java.util.HashMap;
import java.util.Map;

/**
 * Sets of documents as one grammar. A set's bitmap is halved down to words of 64 documents, and
 * equal parts of any two sets are one rule.
 *
 * <p>Stored as the height of a whole set, a {@link PackedArray} of words, and a {@link PackedArray}
 * with the lower and upper half of each pair. A symbol is a word's number at height 0 and a pair's
 * number above; 0 is the empty set at every height.
 */
final class SetGrammar {
  static final int EMPTY = 0;
  static final int WORD_BITS = 6;

  private final int height;
  private final PackedArray words;
  private final PackedArray halves;

  SetGrammar(ByteSource source) {
    height = source.readInt();
    words = new PackedArray(source);
    halves = new PackedArray(source);
  }

  long[] newBitmap() {
    return new long[1 << height];
  }

  void addTo(long[] bitmap, int set) {
    addTo(bitmap, set, height, 0);
  }

  private void addTo(long[] bitmap, int symbol, int symbolHeight, int index) {
    if (symbolHeight == 0) {
      bitmap[index] |= words.get(symbol);
    } else if (symbol != EMPTY) {
      addTo(bitmap, halves.getInt(2 * symbol), symbolHeight - 1, 2 * index);
      addTo(bitmap, halves.getInt(2 * symbol + 1), symbolHeight - 1, 2 * index + 1);
    }
  }

  /** Numbers words and pairs in the order in which they are first given. */
  static final class Builder {
    private final int height;
    private final Numbering words = new Numbering();
    private final Numbering pairs = new Numbering();

    Builder(int documentCount) {
      height = BitBuffer.widthOf(Math.max(0, documentCount - 1) >>> WORD_BITS);
    }

    int height() {
      return height;
    }

    int word(long bits) {
      return words.numberOf(bits);
    }

    int pair(int lower, int upper) {
      return pairs.numberOf((long) lower << 32 | upper);
    }

    void writeTo(ByteSink sink) {
      sink.writeLong(height);
      PackedArray.write(sink, words.values.toArray());
      PackedArray.write(
          sink,
          2 * pairs.values.size(),
          i -> (int) (pairs.values.get(i / 2) >>> (i % 2 == 0 ? 32 : 0)));
    }
  }

  private static final class Numbering {
    /** Odd, so products stay distinct; a long's own hash folds the halves of a pair together. */
    private static final long SCRAMBLE = 0x9E3779B97F4A7C15L;

    private final LongList values = new LongList();
    private final Map<Long, Integer> numbers = new HashMap<>();

    Numbering() {
      values.add(0);
    }

    int numberOf(long value) {
      if (value == 0) {
        return EMPTY;
      }
      Integer known = numbers.putIfAbsent(value * SCRAMBLE, values.size());
      if (known != null) {
        return known;
      }
      values.add(value);
      return values.size() - 1;
    }
  }
}
