package dev.varve.match.scan;

import dev.varve.bits.LongList;
import dev.varve.cancel.Cancellation;
import dev.varve.engine.Matches;
import dev.varve.engine.Occurrences;
import dev.varve.engine.TextIndex;
import dev.varve.match.automaton.Nfa;
import dev.varve.match.scan.StreamSearch.Range;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/**
 * The text around the anchors, for an engine without rules. A range reaches as far from an anchor
 * as a match can, and stops at a byte that no match holds.
 */
public final class AnchorRanges {
  /** Between anchors this close, reading on costs less than finding where two ranges end. */
  private static final int JOINED_BYTES = 512;

  /** A reach this short is taken whole, without a look at its bytes. */
  private static final int SHORT_REACH = 128;

  private final Nfa reversed;
  private final DocumentReader reader;
  private final long maxLead;
  private final int maxLength;
  private final BitSet documents = new BitSet();

  /** Each occurrence's document above its offset, in order. No two are equal. */
  private final long[] places;

  private AnchorRanges(TextIndex text, Nfa reversed, int maxLength, Anchors anchors) {
    this.reversed = reversed;
    this.maxLength = maxLength;
    reader = new DocumentReader(text);
    maxLead = anchors.maxLead();
    LongList found = new LongList();
    for (Anchors.Anchor anchor : anchors.list()) {
      for (Occurrences at = anchor.matches().occurrences(); at.next(); ) {
        Cancellation.check();
        documents.set(at.document());
        found.add((long) at.document() << 32 | Math.toIntExact(at.offset()));
      }
    }
    places = found.toArray();
    Arrays.sort(places);
  }

  /** Locates the anchors now, and reads around them as matches are asked for. */
  public static Matches search(TextIndex text, Nfa reversed, int maxLength, Anchors anchors) {
    AnchorRanges near = new AnchorRanges(text, reversed, maxLength, anchors);
    return new MatchesByDocument(new StreamSearch(text, reversed, near::ranges), near.documents);
  }

  private List<Range> ranges(int document) {
    long length = reader.open(document);
    List<Range> ranges = new ArrayList<>();
    int end = firstPlace(document + 1);
    long reached = 0;
    for (int place = firstPlace(document); place < end; place++) {
      long from = leftEnd(offset(place), reached);
      while (place + 1 < end && offset(place + 1) - offset(place) <= JOINED_BYTES) {
        place++;
      }
      if (from == reached && !ranges.isEmpty()) {
        from = ranges.remove(ranges.size() - 1).from();
      }
      long anchor = offset(place);
      reached = rightEnd(Math.max(anchor + 1, reached), Math.min(length, anchor + maxLength));
      ranges.add(new Range(from, reached));
    }
    return ranges;
  }

  /** Goes no further left than the previous range's end. */
  private long leftEnd(long anchor, long reached) {
    long limit = Math.max(reached, anchor - maxLead);
    if (anchor - limit <= SHORT_REACH) {
      return limit;
    }
    long from = anchor;
    while (from > limit && reversed.canRead(reader.byteAt(from - 1))) {
      from--;
    }
    return from;
  }

  private long rightEnd(long start, long limit) {
    if (limit - start <= SHORT_REACH) {
      return Math.max(start, limit);
    }
    long to = start;
    while (to < limit && reversed.canRead(reader.byteAt(to))) {
      to++;
    }
    return to;
  }

  private int firstPlace(int document) {
    int found = Arrays.binarySearch(places, (long) document << 32);
    return found >= 0 ? found : -found - 1;
  }

  private long offset(int place) {
    return (int) places[place];
  }
}
