package dev.varve.engine.rlcsa;

import dev.varve.bits.IntList;
import dev.varve.engine.flat.FlatText;
import dev.varve.engine.flat.OpenNodes;
import dev.varve.engine.flat.SuffixSorter;
import dev.varve.engine.flat.Symbols;
import java.util.Arrays;

/**
 * Streams the suffix array without holding it. Only the distinct phrases of a {@link
 * PrefixFreeParse} and their sequence are sorted, and both are small for a repetitive text.
 */
final class SortedSuffixes {
  private final FlatText text;
  private final RowVisitor visitor;
  private final PrefixFreeParse parse;
  private final Remainders remainders;

  /** The uses of each distinct phrase are a range, ordered by the text that follows them. */
  private final int[] firstUses;

  /** For each use: the rank of what follows it, its anchor and its document. */
  private final int[] ranks;

  private final int[] anchors;
  private final int[] documents;

  /** The bytes that a use shares with the one before, from their anchors on. */
  private final byte[] sharedFromAnchor;

  /** For each phrase being merged: its next use, its last, and the remainder's place in it. */
  private final IntList nextUses = new IntList();

  private final IntList endUses = new IntList();
  private final IntList distances = new IntList();
  private final IntList befores = new IntList();

  /** A binary heap of those phrases, each below the rank of its next use. */
  private long[] heap = new long[0];

  private int lastPosition = -1;
  private int lastDocument;

  private SortedSuffixes(FlatText text, RowVisitor visitor) {
    this.text = text;
    this.visitor = visitor;
    parse = new PrefixFreeParse(text);
    remainders = new Remainders(parse);
    int uses = parse.phrases.size();
    firstUses = new int[parse.distinctCount() + 1];
    ranks = new int[uses];
    anchors = new int[uses];
    documents = new int[uses];
    sharedFromAnchor = new byte[uses];
    orderUses();
  }

  /** Visits every row of a text that has one unused byte after each document. */
  static void visit(FlatText text, RowVisitor visitor) {
    SortedSuffixes suffixes = new SortedSuffixes(text, visitor);
    for (int remainder = 0; remainder < suffixes.remainders.count(); ) {
      int end = suffixes.remainders.nextDifferent(remainder);
      suffixes.merge(remainder, end);
      remainder = end;
    }
  }

  private void orderUses() {
    // Shifted by one, so that a suffix is what follows a use; the last is followed by the least.
    int[] following = new int[ranks.length];
    for (int i = 0; i < following.length; i++) {
      firstUses[parse.phrases.get(i) + 1]++;
      if (i > 0) {
        following[i - 1] = remainders.phraseRanks[parse.phrases.get(i)] + 1;
      }
    }
    Arrays.parallelPrefix(firstUses, Integer::sum);
    int[] order = SuffixSorter.sort(following, parse.distinctCount() + 1);
    int[] next = firstUses.clone();
    for (int rank = 0; rank < order.length; rank++) {
      int use = next[parse.phrases.get(order[rank])]++;
      ranks[use] = rank;
      anchors[use] = parse.anchors.get(order[rank]);
      documents[use] = parse.documents.get(order[rank]);
    }
    for (int use = 1; use < ranks.length; use++) {
      sharedFromAnchor[use] =
          (byte) shared(anchors[use - 1], documents[use - 1], anchors[use], documents[use]);
    }
  }

  /** Visits the suffixes that start with a range of equal remainders. */
  private void merge(int from, int to) {
    int size = to - from;
    if (heap.length < size) {
      heap = new long[2 * size];
    }
    nextUses.clear();
    endUses.clear();
    distances.clear();
    befores.clear();
    for (int member = 0; member < size; member++) {
      int phrase = remainders.phrase(from + member);
      int offset = remainders.offset(from + member, phrase);
      nextUses.add(firstUses[phrase]);
      endUses.add(firstUses[phrase + 1]);
      distances.add(parse.anchorOffset(phrase) - offset);
      befores.add(parse.symbol(phrase, offset - 1));
      heap[member] = (long) ranks[firstUses[phrase]] << 32 | member;
    }
    Arrays.sort(heap, 0, size);
    while (size > 0) {
      int member = (int) heap[0];
      long rival =
          Math.min(size > 1 ? heap[1] : Long.MAX_VALUE, size > 2 ? heap[2] : Long.MAX_VALUE);
      int use = visitBelow(member, (int) (rival >>> 32));
      nextUses.set(member, use);
      long moved = use < endUses.get(member) ? (long) ranks[use] << 32 | member : heap[--size];
      siftDown(moved, size);
    }
  }

  /** Visits a phrase's uses while their ranks are below a limit, and returns the next use. */
  private int visitBelow(int member, int limit) {
    int use = nextUses.get(member);
    int end = endUses.get(member);
    int distance = distances.get(member);
    int before = befores.get(member);
    int shared =
        lastPosition < 0
            ? 0
            : shared(lastPosition, lastDocument, anchors[use] - distance, documents[use]);
    while (true) {
      int position = anchors[use] - distance;
      visitor.visit(position == 0 ? Symbols.START : before, position, documents[use], shared);
      if (++use == end || ranks[use] > limit) {
        lastPosition = position;
        lastDocument = documents[use - 1];
        return use;
      }
      shared = Math.min(OpenNodes.MAX_SHARED, distance + Byte.toUnsignedInt(sharedFromAnchor[use]));
    }
  }

  private void siftDown(long entry, int size) {
    int hole = 0;
    for (int child = 1; child < size; child = 2 * hole + 1) {
      if (child + 1 < size && heap[child + 1] < heap[child]) {
        child++;
      }
      if (heap[child] > entry) {
        break;
      }
      heap[hole] = heap[child];
      hole = child;
    }
    heap[hole] = entry;
  }

  private int shared(int first, int firstDocument, int second, int secondDocument) {
    int room = Math.min(text.end(firstDocument) - first, text.end(secondDocument) - second);
    int most = Math.min(OpenNodes.MAX_SHARED, room);
    int mismatch =
        Arrays.mismatch(text.bytes(), first, first + most, text.bytes(), second, second + most);
    return mismatch < 0 ? most : mismatch;
  }
}
