package dev.varve.engine.fm;

import dev.varve.bits.ByteSink;
import dev.varve.engine.Engine;
import dev.varve.engine.TextIndex;
import dev.varve.engine.flat.DocumentBounds;
import dev.varve.engine.flat.FlatText;
import dev.varve.engine.flat.SeparatedText;
import dev.varve.engine.flat.SuffixSorter;
import dev.varve.grammar.Corpus;
import dev.varve.store.Area;
import dev.varve.store.FileFormat;
import dev.varve.store.section.SectionReader;
import dev.varve.store.section.SectionWriter;
import java.util.List;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.ForkJoinTask;

/**
 * The engine whose size follows the text's entropy, not its repetitions. It stores the sections of
 * {@link TransformWriter}, and one each for {@link DocumentBounds}, {@link PositionSamples}, {@link
 * Extractor}, {@link NewlineSamples} and, if asked, {@link IlcpTreeWriter}.
 *
 * <p>A shard whose bytes have an order-0 entropy of H bits takes at most about {@code 1.2 * max(2,
 * H) + 0.9} bits for each, and 3 bytes a document. Nucleotides (3.3 bits) and random bytes (10)
 * come close to that. Where context predicts the next byte, as in source code, each block's own
 * code brings it down to about {@code 0.85 * H}. No text takes less than 3 bits a byte, however it
 * repeats.
 */
public final class FmEngine implements Engine {
  static final String DOCUMENTS = "fm.documents";
  static final String POSITIONS = "fm.positions";
  static final String ROWS = "fm.rows";
  static final String NEWLINES = "fm.newlines";
  static final String ILCP = "fm.ilcp";

  /** Digits of under 3 bits a byte, as for nucleotides, leave room for denser samples. */
  private static final int LEAN_BITS = 3;

  private static final int DENSE_DISTANCE = 48;
  private static final int SPARSE_DISTANCE = 80;

  /** The text, its suffix array, and the samples. */
  private static final int HEAP_PER_BYTE = 6;

  /** The values, their tree, and the documents in its order, both plain and packed. */
  private static final int ILCP_HEAP_PER_BYTE = 12;

  /** The sorter has two cells for each distinct stretch, and those are about as many as rules. */
  private static final int BUCKET_HEAP_PER_SYMBOL = 8;

  private static final int MAX_BUCKET_HEAP_PER_BYTE = 3;

  @Override
  public String name() {
    return "fm";
  }

  @Override
  public FileFormat format() {
    return new FileFormat(Area.SHARDS, 1);
  }

  @Override
  public List<String> listings() {
    return List.of("brute", "ilcp");
  }

  @Override
  public long maxTextBytes() {
    return FlatText.MAX_BYTES;
  }

  @Override
  public long heapBytes(long textBytes, long grammarSize, String listing) {
    long buckets =
        Math.min(BUCKET_HEAP_PER_SYMBOL * grammarSize, MAX_BUCKET_HEAP_PER_BYTE * textBytes);
    return HEAP_PER_BYTE * textBytes
        + (listing.equals("ilcp") ? ILCP_HEAP_PER_BYTE * textBytes : buckets);
  }

  @Override
  public void write(Corpus corpus, String listing, int threads, SectionWriter shard) {
    if (!listings().contains(listing)) {
      throw new IllegalArgumentException("fm has no listing '" + listing + "'");
    }
    SeparatedText text = new SeparatedText(corpus);
    int[] suffixes = SuffixSorter.sort(text);
    shard.section(DOCUMENTS, sink -> DocumentBounds.write(sink, text.flat()));
    ForkJoinPool pool = new ForkJoinPool(threads);
    try {
      TransformWriter transform = new TransformWriter(text, suffixes);
      transform.writeTo(shard, pool);
      boolean lean = transform.digitBytes() * Byte.SIZE < (long) LEAN_BITS * text.length();
      writeSamples(text, suffixes, lean ? DENSE_DISTANCE : SPARSE_DISTANCE, pool, shard);
    } finally {
      pool.shutdownNow();
    }
    if (listing.equals("ilcp")) {
      shard.section(ILCP, new IlcpTreeWriter(text.flat(), suffixes)::writeTo);
    }
  }

  private static void writeSamples(
      SeparatedText text, int[] suffixes, int distance, ForkJoinPool pool, SectionWriter shard) {
    ForkJoinTask<byte[]> positions =
        pool.submit(
            () -> ByteSink.toArray(sink -> PositionSamples.write(sink, suffixes, distance)));
    ForkJoinTask<byte[]> rows =
        pool.submit(() -> ByteSink.toArray(sink -> Extractor.write(sink, suffixes, 2 * distance)));
    ForkJoinTask<byte[]> newlines =
        pool.submit(() -> ByteSink.toArray(sink -> NewlineSamples.write(sink, text)));
    shard.section(POSITIONS, sink -> sink.writeBytes(positions.join()));
    shard.section(ROWS, sink -> sink.writeBytes(rows.join()));
    shard.section(NEWLINES, sink -> sink.writeBytes(newlines.join()));
  }

  @Override
  public TextIndex open(SectionReader shard) {
    return new FmIndex(shard);
  }
}
