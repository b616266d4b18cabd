package dev.varve.engine.grammar.grid;

import dev.varve.bits.BitVector;
import dev.varve.bits.ByteSource;
import dev.varve.bits.Bytes;
import dev.varve.bits.PackedArray;
import org.jspecify.annotations.Nullable;

/**
 * The uses of the longest symbols, or of all, spelled out. Nearly every step from an occurrence up
 * to its document starts at a long symbol, and here it reads one record instead of a column, a row
 * and a body.
 *
 * <p>A record is a target and an offset in it. The target is a document, or the first record of the
 * parent. A use in a run is two records: {@link #RUN} with the number of copies, then the parent
 * with the length of a copy.
 */
public final class Placements {
  public static final int RUN = 0;

  /** The documents follow, and then the records. */
  public static final int FIRST_DOCUMENT = 1;

  public static final long NO_RECORD = -1;

  private static final int BITS_IN_A_READ = 57;

  private final Bytes bytes;
  private final long firstParent;
  private final int linkBits;
  private final int recordBits;
  private final long linkMask;
  private final long offsetMask;
  private final BitVector placedSymbols;
  private final BitVector firstRecords;
  private final long base;

  /** Per symbol, its first record plus one. Stored only where all symbols have records. */
  private final @Nullable PackedArray starts;

  Placements(ByteSource source, int documentCount) {
    bytes = source.bytes();
    firstParent = (long) FIRST_DOCUMENT + documentCount;
    linkBits = source.readInt();
    int offsetBits = source.readInt();
    recordBits = linkBits + offsetBits;
    linkMask = (1L << linkBits) - 1;
    offsetMask = (1L << offsetBits) - 1;
    placedSymbols = new BitVector(source);
    firstRecords = new BitVector(source);
    base = source.skipBits();
    starts = source.skip(0) < bytes.length() ? new PackedArray(source) : null;
  }

  public long firstRecord(int symbol) {
    if (starts != null) {
      return starts.get(symbol) - 1;
    }
    return placedSymbols.get(symbol)
        ? firstRecords.selectOne(placedSymbols.rankOne(symbol))
        : NO_RECORD;
  }

  /** The target that stands for record 0. Those below it are documents. */
  public long firstParent() {
    return firstParent;
  }

  /** A word that starts with a record's link: its target, above a bit set in a symbol's last. */
  public long read(long record) {
    return bytes.getBits(base + record * recordBits);
  }

  public long target(long word) {
    return (word & linkMask) >>> 1;
  }

  public static boolean isLast(long word) {
    return (word & 1) != 0;
  }

  /** Mostly the offset is in the word too. */
  public long offset(long record, long word) {
    return offsetMask
        & (recordBits <= BITS_IN_A_READ
            ? word >>> linkBits
            : bytes.getBits(base + record * recordBits + linkBits));
  }

  int symbolOf(long firstRecord) {
    return (int) placedSymbols.selectOne(firstRecords.rankOne(firstRecord));
  }

  /** Reads a symbol's uses from one of its records on. */
  public final class Cursor {
    /** The record to come, or {@link #NO_RECORD} after the symbol's last. */
    private long record = NO_RECORD;

    // The places of the symbol in the target.
    public long offset;
    public long copies;

    private long target;

    public void moveTo(long newRecord) {
      record = newRecord;
    }

    public boolean hasNext() {
      return record != NO_RECORD;
    }

    public void read() {
      readRecord();
      copies = 1;
      if (target == RUN) {
        copies = offset;
        readRecord();
        offset = 0;
      }
    }

    public boolean isDocument() {
      return target < firstParent;
    }

    public int document() {
      return (int) target - FIRST_DOCUMENT;
    }

    public long parentRecord() {
      return target - firstParent;
    }

    private void readRecord() {
      long word = Placements.this.read(record);
      target = target(word);
      offset = offset(record, word);
      record = (record + 1) | -(word & 1);
    }
  }
}
