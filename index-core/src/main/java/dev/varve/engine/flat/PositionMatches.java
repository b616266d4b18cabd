package dev.varve.engine.flat;

import dev.varve.bits.IntList;
import dev.varve.engine.DocumentCounts;
import dev.varve.engine.Matches;
import dev.varve.engine.Occurrences;
import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntPredicate;

/** Answers every question by visiting each occurrence's position in the flat text. */
public abstract class PositionMatches implements Matches {
  /** A cursor over positions in the text. */
  public interface Positions {
    /** Returns the next position; -1 at the end, and from then on. */
    int next();
  }

  private final DocumentBounds bounds;

  protected PositionMatches(DocumentBounds bounds) {
    this.bounds = bounds;
  }

  /** Starts over the occurrences, in a fixed order. */
  protected abstract Positions positions();

  @Override
  public long count() {
    long count = 0;
    for (Positions positions = positions(); positions.next() >= 0; ) {
      count++;
    }
    return count;
  }

  @Override
  public BitSet documents() {
    BitSet documents = new BitSet();
    for (Occurrences occurrences = occurrences(); occurrences.next(); ) {
      documents.set(occurrences.document());
    }
    return documents;
  }

  @Override
  public final DocumentCounts countsByDocument() {
    DocumentCounts counts = new DocumentCounts();
    for (Occurrences occurrences = occurrencesInOrder(document -> true); occurrences.next(); ) {
      counts.add(occurrences.document(), 1);
    }
    return counts;
  }

  @Override
  public final Occurrences occurrences() {
    return new Cursor(positions());
  }

  @Override
  public Occurrences occurrencesInOrder(IntPredicate documents) {
    // A list takes 32 bits a position, so a long one gives way to a bit for each byte of text.
    int longestList = bounds.textLength() / Integer.SIZE;
    IntList listed = new IntList();
    BitSet marked = new BitSet();
    Positions positions = positions();
    for (int position = positions.next(); position >= 0; position = positions.next()) {
      if (documents.test(bounds.documentAt(position))) {
        if (listed.size() < longestList) {
          listed.add(position);
        } else {
          marked.set(position);
        }
      }
    }
    int[] sorted = listed.toArray();
    if (marked.isEmpty()) {
      Arrays.sort(sorted);
    } else {
      Arrays.stream(sorted).forEach(marked::set);
    }
    var ordered = (marked.isEmpty() ? Arrays.stream(sorted) : marked.stream()).iterator();
    return new Cursor(() -> ordered.hasNext() ? ordered.nextInt() : -1);
  }

  protected final Occurrences occurrencesAt(Positions positions) {
    return new Cursor(positions);
  }

  private final class Cursor implements Occurrences {
    private final Positions positions;
    private int position;
    private int document;

    Cursor(Positions positions) {
      this.positions = positions;
    }

    @Override
    public boolean next() {
      position = positions.next();
      if (position < 0) {
        return false;
      }
      document = bounds.documentAt(position);
      return true;
    }

    @Override
    public int document() {
      return document;
    }

    @Override
    public long offset() {
      return (long) position - bounds.start(document);
    }
  }
}
