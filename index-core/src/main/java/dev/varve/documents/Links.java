package dev.varve.documents;

import static dev.varve.documents.DocumentLayout.NONE;

import dev.varve.bits.ByteSink;
import dev.varve.bits.ByteSource;
import dev.varve.bits.PackedArray;
import java.util.function.IntConsumer;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/**
 * Which document follows which, in both directions. Most follow the one just before them, or none;
 * the rest, at the forks and merges of a history, are listed.
 *
 * <p>Stored as five {@link PackedArray}s. First a code per document: 0 if it follows none, 1 if the
 * one before it, 2 if it is listed. Then the listed documents in order, and the one that each
 * follows. Then the same pairs sorted the other way: followed documents, and followers.
 */
public final class Links {
  private static final int NOTHING = 0;
  private static final int ADJACENT = 1;
  private static final int LISTED = 2;

  private final PackedArray codes;
  private final PackedArray listed;
  private final PackedArray followedByListed;
  private final PackedArray forks;
  private final PackedArray followersOfForks;

  Links(ByteSource source) {
    codes = new PackedArray(source);
    listed = new PackedArray(source);
    followedByListed = new PackedArray(source);
    forks = new PackedArray(source);
    followersOfForks = new PackedArray(source);
  }

  static void write(ByteSink sink, int size, IntUnaryOperator follows) {
    int[] codes = new int[size];
    for (int document = 0; document < size; document++) {
      int followed = follows.applyAsInt(document);
      codes[document] = followed == NONE ? NOTHING : followed == document - 1 ? ADJACENT : LISTED;
    }
    int[] listed = IntStream.range(0, size).filter(document -> codes[document] == LISTED).toArray();
    long[] pairs =
        IntStream.of(listed)
            .mapToLong(document -> ((long) follows.applyAsInt(document) << Integer.SIZE) | document)
            .sorted()
            .toArray();
    PackedArray.write(sink, codes);
    PackedArray.write(sink, listed);
    PackedArray.write(sink, listed.length, i -> follows.applyAsInt(listed[i]));
    PackedArray.write(sink, pairs.length, i -> pairs[i] >>> Integer.SIZE);
    PackedArray.write(sink, pairs.length, i -> (int) pairs[i]);
  }

  /** The document that this one follows, or {@link DocumentLayout#NONE}. */
  public int follows(int document) {
    return switch (codes.getInt(document)) {
      case NOTHING -> NONE;
      case ADJACENT -> document - 1;
      default -> followedByListed.getInt(listed.lowerBound(0, listed.size(), document));
    };
  }

  /** Reports each document that follows one in a range, at a cost that follows their number. */
  public void forEachFollower(int from, int to, IntConsumer consumer) {
    for (int next = from + 1; next <= to && next < codes.size(); next++) {
      if (codes.get(next) == ADJACENT) {
        consumer.accept(next);
      }
    }
    for (int i = forks.lowerBound(0, forks.size(), from);
        i < forks.size() && forks.get(i) < to;
        i++) {
      consumer.accept(followersOfForks.getInt(i));
    }
  }
}
