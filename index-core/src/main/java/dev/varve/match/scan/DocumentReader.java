package dev.varve.match.scan;

import dev.varve.cancel.Cancellation;
import dev.varve.engine.TextIndex;

/** Reads single bytes through a buffer, which grows while the reads go on in one direction. */
public final class DocumentReader {
  private static final int FIRST_FILL = 64;
  private static final int MAX_FILL = 1 << 13;

  private final TextIndex text;
  private final byte[] buffer = new byte[MAX_FILL];
  private int document = -1;
  private long length;
  private long bufferStart;
  private int filled;

  public DocumentReader(TextIndex text) {
    this.text = text;
  }

  /** Makes a document the one to read, and returns its length. */
  public long open(int document) {
    if (document != this.document) {
      this.document = document;
      length = text.length(document);
      filled = 0;
    }
    return length;
  }

  /** The byte at an offset; a newline just outside either end of the document. */
  public int byteAt(long offset) {
    if (offset < bufferStart || offset >= bufferStart + filled) {
      if (offset < 0 || offset >= length) {
        return '\n';
      }
      fill(offset);
    }
    return buffer[(int) (offset - bufferStart)] & 0xFF;
  }

  private void fill(long offset) {
    Cancellation.check();
    boolean backward = offset == bufferStart - 1;
    boolean adjacent = backward || offset == bufferStart + filled;
    int size = Math.max(FIRST_FILL, adjacent ? Math.min(MAX_FILL, 2 * filled) : 0);
    bufferStart = Math.max(0, backward ? offset + 1 - size : offset - size / 4);
    filled = (int) Math.min(size, length - bufferStart);
    text.extract(document, bufferStart, buffer, 0, filled);
  }
}
