package dev.varve.input;

import dev.varve.documents.Revision;

/**
 * Takes what a reader finds. A text is written in pieces and then ended; the handle that this gives
 * can serve any number of revisions of the same split. For one thread.
 */
public interface DocumentSink {
  /** Starts a notice of something that such an input is expected to hold. */
  String ORDINARY = "note: ";

  /** The handle of the empty text, which needs no writing. */
  int EMPTY_TEXT = -1;

  /** Appends to the open text. The bytes are not kept. Pieces of 64 KiB or more parse fastest. */
  void write(byte[] bytes, int offset, int count);

  /** Ends the open text and returns its handle. A text that no revision uses is dropped. */
  int endText();

  void add(Revision revision, int text);

  /** Records that something bad was left out, as {@code --skip-bad} allows. */
  void skip(InputException problem);

  /**
   * Counts something that the user should hear of, though nothing was left out. The summary gives
   * each sentence once for the whole build, as a warning unless it starts with {@link #ORDINARY}.
   *
   * @param sentence may hold {@code {count}}, {@code {s}} for a plural's ending, and {@code
   *     {example}}; it should be one of a few, and name the flag that helps
   */
  void notice(String sentence, String example);
}
