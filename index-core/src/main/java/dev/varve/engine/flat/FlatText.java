package dev.varve.engine.flat;

import dev.varve.bits.Capacity;
import dev.varve.bits.IntList;
import dev.varve.grammar.Corpus;
import dev.varve.grammar.Grammar;
import java.util.Arrays;

/**
 * A corpus's documents in one array, each followed by a fixed number of unused bytes. A rule is
 * expanded once and copied from then on, so this runs at the speed of memory.
 */
public final class FlatText {
  /** The most text that an array holds with room to spare for what is derived from it. */
  public static final long MAX_BYTES = 1L << 30;

  /** Hears, from left to right, of the pieces that make up the text. */
  public interface Pieces {
    /** A piece repeats what starts at an earlier source, or is a new byte, with source -1. */
    void piece(int start, int source);
  }

  private final Grammar grammar;
  private final byte[] bytes;
  private final int[] starts;
  private final int gap;

  public FlatText(Corpus corpus, int gap, Pieces pieces) {
    long textBytes = corpus.textBytes();
    long size = textBytes + (long) gap * corpus.documentCount();
    if (textBytes > MAX_BYTES || size > Capacity.MAX) {
      throw new IllegalArgumentException(
          "a shard of this engine holds at most " + MAX_BYTES + " bytes, not " + size);
    }
    this.gap = gap;
    grammar = corpus.grammar();
    bytes = new byte[(int) size];
    starts = new int[corpus.documentCount() + 1];
    int[] firstPlaces = new int[grammar.symbolCount()];
    Arrays.fill(firstPlaces, -1);
    for (int document = 0; document < corpus.documentCount(); document++) {
      starts[document + 1] =
          expand(corpus.root(document), starts[document], firstPlaces, pieces) + gap;
    }
  }

  /** The text itself, not to be changed. */
  public byte[] bytes() {
    return bytes;
  }

  public int documentCount() {
    return starts.length - 1;
  }

  /** Where a document starts; the length of the text for the one after the last. */
  public int start(int document) {
    return starts[document];
  }

  public int end(int document) {
    return starts[document + 1] - gap;
  }

  /** The document that holds a position, or whose gap does. The gap must not be 0. */
  public int documentAt(int position) {
    int found = Arrays.binarySearch(starts, position);
    return found >= 0 ? found : -found - 2;
  }

  private int expand(int root, int start, int[] firstPlaces, Pieces pieces) {
    int end = start;
    IntList pending = new IntList();
    if (root != Grammar.EMPTY) {
      pending.add(root);
    }
    while (!pending.isEmpty()) {
      int symbol = pending.removeLast();
      if (symbol < 0) {
        pieces.piece(end, firstPlaces[~symbol]);
        end = completeRun(firstPlaces[~symbol], end, (int) grammar.length(~symbol));
      } else if (firstPlaces[symbol] >= 0) {
        pieces.piece(end, firstPlaces[symbol]);
        int length = (int) grammar.length(symbol);
        System.arraycopy(bytes, firstPlaces[symbol], bytes, end, length);
        end += length;
      } else {
        firstPlaces[symbol] = end;
        if (symbol < Grammar.FIRST_RULE) {
          pieces.piece(end, -1);
          bytes[end++] = (byte) symbol;
        } else if (grammar.isRun(symbol)) {
          pending.add(~symbol);
        }
        for (int i = grammar.childCount(symbol) - 1; i >= 0; i--) {
          pending.add(grammar.child(symbol, i));
        }
      }
    }
    return end;
  }

  private int completeRun(int start, int end, int length) {
    for (int done = end - start; done < length; done += Math.min(done, length - done)) {
      System.arraycopy(bytes, start, bytes, start + done, Math.min(done, length - done));
    }
    return start + length;
  }
}
