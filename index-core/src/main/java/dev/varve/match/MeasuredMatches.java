package dev.varve.match;

import dev.varve.engine.DocumentCounts;
import dev.varve.engine.Matches;
import dev.varve.engine.Occurrences;
import java.util.BitSet;
import java.util.function.IntPredicate;

/** An engine's matches, with a way to learn the extent of each. */
record MeasuredMatches(Matches starts, Measure measure) implements PatternMatches {
  /** Describes the match that is known to start at an offset. */
  interface Measure {
    /** May stop at any length that reaches {@code enough}. */
    long length(int document, long offset, long enough);

    default boolean reverseStrand(int document, long offset) {
      return false;
    }
  }

  @Override
  public long count() {
    return starts.count();
  }

  @Override
  public BitSet documents() {
    return starts.documents();
  }

  @Override
  public int documentCount() {
    return starts.documentCount();
  }

  @Override
  public DocumentCounts countsByDocument() {
    return starts.countsByDocument();
  }

  @Override
  public Spans occurrences() {
    return new MeasuredSpans(starts.occurrences(), measure);
  }

  @Override
  public Spans occurrencesInOrder(IntPredicate documents) {
    return new MeasuredSpans(starts.occurrencesInOrder(documents), measure);
  }

  private record MeasuredSpans(Occurrences starts, Measure measure) implements Spans {
    @Override
    public boolean next() {
      return starts.next();
    }

    @Override
    public int document() {
      return starts.document();
    }

    @Override
    public long offset() {
      return starts.offset();
    }

    @Override
    public long lengthUpTo(long limit) {
      return Math.min(limit, measure.length(document(), offset(), limit));
    }

    @Override
    public boolean reverseStrand() {
      return measure.reverseStrand(document(), offset());
    }
  }
}
