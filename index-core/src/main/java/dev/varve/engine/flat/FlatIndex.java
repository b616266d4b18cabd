package dev.varve.engine.flat;

import dev.varve.engine.TextIndex;

/** An index whose documents are ranges of one text. */
public abstract class FlatIndex implements TextIndex {
  protected final DocumentBounds bounds;

  protected FlatIndex(DocumentBounds bounds) {
    this.bounds = bounds;
  }

  /** Copies bytes of the text, all from one document. */
  protected abstract void copy(int position, byte[] target, int targetOffset, int count);

  @Override
  public final int documentCount() {
    return bounds.count();
  }

  @Override
  public final long length(int document) {
    return bounds.length(document);
  }

  @Override
  public final void extract(int document, long from, byte[] target, int targetOffset, int count) {
    copy(bounds.position(document, from, count), target, targetOffset, count);
  }
}
