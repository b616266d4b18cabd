package dev.varve.benchmarks.peers;

import org.apache.lucene.analysis.TokenStream;
import org.apache.lucene.analysis.tokenattributes.BytesTermAttribute;
import org.apache.lucene.util.BytesRef;

/** Gives Lucene each trigram of a document once, which spares it most of the hashing. */
final class DistinctTrigrams extends TokenStream {
  private final BytesTermAttribute term = addAttribute(BytesTermAttribute.class);
  private final BytesRef trigram = new BytesRef();
  private final int[] lastDocument = new int[1 << 24];
  private int document;
  private int next;

  /** Moves on to another document. */
  DistinctTrigrams of(byte[] text) {
    trigram.bytes = text;
    trigram.length = 3;
    document++;
    next = 0;
    return this;
  }

  @Override
  public boolean incrementToken() {
    byte[] text = trigram.bytes;
    for (int at = next; at + 3 <= text.length; at++) {
      int key = (text[at] & 0xFF) << 16 | (text[at + 1] & 0xFF) << 8 | (text[at + 2] & 0xFF);
      if (lastDocument[key] != document) {
        lastDocument[key] = document;
        clearAttributes();
        trigram.offset = at;
        term.setBytesRef(trigram);
        next = at + 1;
        return true;
      }
    }
    return false;
  }
}
