package dev.varve.grammar;

import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Parses texts of any length, one after another, into a grammar. A stretch that it has seen lately
 * is replayed instead of parsed, so versions of one thing are best given in a row. For one thread.
 */
public final class Parser {
  private static final long DEFAULT_MEMO_BYTES = 48L << 20;
  private static final int BUFFER_BYTES = 1 << 16;

  private final Rounds rounds;
  private final StretchMemo memo;
  private final byte[] buffer = new byte[BUFFER_BYTES];
  private int buffered;

  /** The latest stretch. Its right fringes wait, since the link to the next one may cover them. */
  private @Nullable Stretch last;

  public Parser(Grammar grammar) {
    this(grammar, DEFAULT_MEMO_BYTES);
  }

  /** Makes a parser that keeps about {@code memoBytes} of heap for replays. */
  public Parser(Grammar grammar, long memoBytes) {
    rounds = new Rounds(grammar);
    memo = new StretchMemo(grammar, memoBytes);
  }

  /** Parses a whole text and returns its root. */
  public int parse(byte[] text) {
    write(text, 0, text.length);
    return endText();
  }

  /** Appends to the open text. */
  public void write(byte[] bytes, int offset, int count) {
    Objects.checkFromIndexSize(offset, count, bytes.length);
    for (int done = 0; done < count; ) {
      int step = Math.min(count - done, buffer.length - buffered);
      System.arraycopy(bytes, offset + done, buffer, buffered, step);
      buffered += step;
      done += step;
      if (buffered == buffer.length) {
        // Holding back a full stretch keeps the cuts from depending on where the buffer ends.
        drainTo(StretchMemo.MAX_STRETCH);
      }
    }
  }

  /** Ends the open text and returns its root, which is {@link Grammar#EMPTY} if it has no bytes. */
  public int endText() {
    drainTo(0);
    endStretch();
    return rounds.finish();
  }

  private void endStretch() {
    if (last != null) {
      Steps.replay(last.steps, last.coreEnd, last.steps.length, rounds);
      last = null;
    }
  }

  private void drainTo(int remaining) {
    int position = 0;
    while (buffered - position > remaining) {
      if (memo.isFull()) {
        endStretch();
        memo.forget();
      }
      Stretch stretch = memo.next(last, buffer, position, buffered);
      if (last == null) {
        Steps.replay(stretch.steps, 0, stretch.coreEnd, rounds);
      } else {
        long[] steps = memo.stepsBetween(last, stretch);
        Steps.replay(steps, 0, steps.length, rounds);
      }
      last = stretch;
      position += stretch.text.length;
    }
    buffered -= position;
    System.arraycopy(buffer, position, buffer, 0, buffered);
  }
}
