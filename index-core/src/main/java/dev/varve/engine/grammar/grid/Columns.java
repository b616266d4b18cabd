package dev.varve.engine.grammar.grid;

import dev.varve.bits.ByteSource;
import dev.varve.bits.Bytes;
import dev.varve.bits.EliasFano;
import dev.varve.bits.FittedGapCode;
import dev.varve.bits.IntegerArray;
import dev.varve.bits.MonotoneArray;
import dev.varve.engine.grammar.rules.Layout;

/**
 * Every use of each symbol: its column of the grid, and at once its way up to the documents.
 *
 * <p>A column holds up to three increasing lists of gaps, with separators between them: the rows of
 * the symbol's points, the rules that end with it, and the documents that it is. A symbol is mostly
 * followed by the same text, so its rows lie close together and their gaps are small.
 */
public final class Columns {
  public static final int ROW = 0;
  public static final int LAST_CHILD = 1;
  public static final int DOCUMENT = 2;

  private final Bytes bytes;
  private final FittedGapCode code;
  private final IntegerArray starts;
  private final long base;

  Columns(ByteSource source, Layout layout) {
    bytes = source.bytes();
    code = layout == Layout.FIRST ? FittedGapCode.PLAIN : new FittedGapCode(source);
    starts = layout == Layout.COMPACT ? new EliasFano(source) : new MonotoneArray(source);
    base = source.skipBits();
  }

  /** What a list's first gap counts from. A rule sorts just after the symbol that ends it. */
  public static int origin(int kind, int symbol) {
    return kind == LAST_CHILD ? symbol : -1;
  }

  /** The bits that a range of columns takes, which measures the work of scanning it. */
  public long bits(int fromSymbol, int toSymbol) {
    return starts.get(toSymbol) - starts.get(fromSymbol);
  }

  /** Walks the uses of one symbol. */
  final class Cursor {
    int kind;

    /** A row, a rule or a document, as {@link #kind} says. */
    int value;

    private int symbol;
    private int step;
    private long position = base;
    private long end = base;

    void open(int newSymbol) {
      position = newSymbol == symbol + 1 && end > base ? end : base + starts.get(newSymbol);
      end = base + starts.get(newSymbol + 1);
      symbol = newSymbol;
      step = FittedGapCode.START;
      kind = ROW;
      value = origin(kind, symbol);
    }

    boolean next() {
      while (position < end) {
        long word = bytes.getBits(position);
        step = code.next(step, word);
        position += FittedGapCode.length(step);
        if (!FittedGapCode.isSeparator(step)) {
          value += FittedGapCode.value(step, word);
          return true;
        }
        value = origin(++kind, symbol);
      }
      return false;
    }

    /**
     * Appends the column's next rows that lie in a range to a buffer, until that is full or they
     * end, and returns its new size.
     */
    int readRows(int fromRow, int toRow, int[] buffer, int size) {
      long next = position;
      int row = value;
      int filled = size;
      int last = step;
      long word = bytes.getBits(next);
      int coming = code.next(last, word);
      while (filled < buffer.length && next < end) {
        last = coming;
        row += FittedGapCode.value(last, word);
        if (FittedGapCode.isSeparator(last) || row >= toRow) {
          next = end;
          break;
        }
        // A word always reaches the next head, so looking that up need not wait for the next read.
        coming = code.next(last, word >>> FittedGapCode.length(last));
        next += FittedGapCode.length(last);
        word = bytes.getBits(next);
        buffer[filled] = row;
        filled += (fromRow - 1 - row) >>> 31;
      }
      position = next;
      step = last;
      value = row;
      return filled;
    }
  }
}
