package dev.varve.match.scan;

import dev.varve.bits.IntList;
import dev.varve.cancel.Cancellation;
import dev.varve.engine.TextIndex;
import dev.varve.match.automaton.Dfa;
import dev.varve.match.automaton.Nfa;
import java.util.Iterator;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.LongSupplier;

/** Feeds the text itself to a reversed automaton, for an engine that has no rules to walk. */
public final class StreamSearch implements DocumentSearch {
  /** A part of a document, which is not empty. */
  record Range(long from, long to) {
    int chunkCount() {
      return Math.toIntExact((to - from + CHUNK_BYTES - 1) / CHUNK_BYTES);
    }

    long chunkStart(int chunk) {
      return from + (long) chunk * CHUNK_BYTES;
    }
  }

  private static final int CHUNK_BYTES = 1 << 16;

  /** Stands for the state at a range's end, which follows from the byte after it. */
  private static final int AT_END = -1;

  private final TextIndex text;
  private final Dfa dfa;
  private final IntFunction<List<Range>> ranges;

  /** A chunk from index 1 on, between the bytes before and after it. */
  private final byte[] buffer = new byte[CHUNK_BYTES + 2];

  /** Reads whole documents. */
  public StreamSearch(TextIndex text, Nfa reversed) {
    this(
        text,
        reversed,
        document ->
            text.length(document) == 0 ? List.of() : List.of(new Range(0, text.length(document))));
  }

  /** Reads ranges of each document that are in order, do not overlap, and hold every match. */
  StreamSearch(TextIndex text, Nfa reversed, IntFunction<List<Range>> ranges) {
    this.text = text;
    this.dfa = Dfa.searching(reversed);
    this.ranges = ranges;
  }

  @Override
  public long count(int document) {
    IntList starts = new IntList();
    long count = 0;
    for (Range range : ranges.apply(document)) {
      int state = AT_END;
      for (int chunk = range.chunkCount() - 1; chunk >= 0; chunk--) {
        state = scan(document, range, chunk, state, starts);
        count += starts.size();
      }
    }
    return count;
  }

  @Override
  public LongSupplier offsets(int document) {
    Iterator<Range> remaining = ranges.apply(document).iterator();
    return new LongSupplier() {
      private LongSupplier inRange = () -> END;

      @Override
      public long getAsLong() {
        long offset = inRange.getAsLong();
        while (offset == END && remaining.hasNext()) {
          inRange = offsets(document, remaining.next());
          offset = inRange.getAsLong();
        }
        return offset;
      }
    };
  }

  /** Reads backward to learn the state at the end of each chunk, then takes them in order. */
  private LongSupplier offsets(int document, Range range) {
    IntList starts = new IntList();
    int[] endStates = new int[range.chunkCount()];
    int state = AT_END;
    for (int chunk = endStates.length - 1; chunk >= 0; chunk--) {
      endStates[chunk] = state;
      state = scan(document, range, chunk, state, starts);
    }
    return new LongSupplier() {
      private int chunk;

      @Override
      public long getAsLong() {
        while (starts.isEmpty() && chunk + 1 < endStates.length) {
          chunk++;
          scan(document, range, chunk, endStates[chunk], starts);
        }
        return starts.isEmpty() ? END : range.chunkStart(chunk) + starts.removeLast() - 1;
      }
    };
  }

  /**
   * Replaces the starts by the buffer's indexes that a chunk reports, last first, and returns the
   * next state. The first chunk also reads the byte before it, which settles a match at its start.
   */
  private int scan(int document, Range range, int chunk, int endState, IntList starts) {
    Cancellation.check();
    long from = range.chunkStart(chunk);
    int length = (int) Math.min(CHUNK_BYTES, range.to - from);
    int before = from > 0 ? 1 : 0;
    int after = from + length < text.length(document) ? 1 : 0;
    buffer[0] = '\n';
    buffer[length + 1] = '\n';
    text.extract(document, from - before, buffer, 1 - before, before + length + after);
    starts.clear();
    int state = endState == AT_END ? dfa.stateAfter(buffer[length + 1] & 0xFF) : endState;
    return dfa.readBackward(state, buffer, chunk == 0 ? 0 : 1, length + 1, false, starts);
  }
}
