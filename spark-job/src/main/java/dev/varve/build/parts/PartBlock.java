package dev.varve.build.parts;

import com.github.luben.zstd.Zstd;
import com.github.luben.zstd.ZstdCompressCtx;

/**
 * The bounded record in which parsed input is stored. A piece is the rule blocks of one {@code
 * RuleExport}, a block with the roots of its revisions, then the blocks of those revisions. The two
 * blocks of {@link PieceTexts} may stand in for the rules and the roots.
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record PartBlock(Kind kind, byte[] data) {
  /** A block ends with the first rule or revision that takes it to this size. */
  static final int TARGET_BYTES = 256 << 10;

  /** A version may repeat one anywhere before it in the block. */
  private static final int TEXT_WINDOW_BITS = 26;

  /** The most text in a block of texts. */
  static final long MAX_TEXT_BYTES = 1L << TEXT_WINDOW_BITS;

  /** Level 9 saves another 3% of source code, in twice the time. */
  private static final int TEXT_LEVEL = 6;

  private static final int FASTEST_LEVEL = 1;

  enum Kind {
    RULES(0),
    ROOTS(1),
    REVISIONS(2),
    TEXTS(3);

    /** Part of the format. */
    final int code;

    Kind(int code) {
      this.code = code;
    }
  }

  /** The data as one Zstandard frame. */
  byte[] compressed() {
    try (ZstdCompressCtx zstd = new ZstdCompressCtx()) {
      if (kind == Kind.TEXTS) {
        zstd.setLevel(TEXT_LEVEL).setLong(TEXT_WINDOW_BITS);
      } else {
        zstd.setLevel(FASTEST_LEVEL);
      }
      return zstd.compress(data);
    }
  }

  static PartBlock decompressed(Kind kind, byte[] frame) {
    return new PartBlock(
        kind, Zstd.decompress(frame, Math.toIntExact(Zstd.decompressedSize(frame))));
  }
}
