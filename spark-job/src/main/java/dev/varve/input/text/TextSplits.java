package dev.varve.input.text;

import com.github.luben.zstd.Zstd;
import dev.varve.input.PlanContext;
import dev.varve.input.Split;
import java.io.IOException;
import java.io.InputStream;
import java.nio.channels.Channels;
import java.util.ArrayList;
import java.util.List;

/**
 * Divides a text among tasks. Where a task cannot start in the middle, it goes through the text
 * from the top and parses only its share, since that is much the slower step.
 */
public final class TextSplits {
  private static final long SMALLEST_SHARE = 256 << 10;
  private static final long LARGEST_RANGE = 1 << 30;
  private static final long LARGEST_STRIPE = 8 << 20;
  private static final long SAMPLE_BYTES = 4 << 20;
  private static final int USUAL_PACKING = 4;

  private TextSplits() {}

  public static List<Split> of(TextFile text, RecordReader reader, PlanContext context)
      throws IOException {
    long known = knownLength(text, context);
    long length = known >= 0 ? known : estimatedLength(text, context);
    long count = Math.min(context.partitions(), length / SMALLEST_SHARE);
    count =
        text.isSeekable() && reader.startsAnywhere()
            ? Math.max(count, length / LARGEST_RANGE + 1)
            : Math.max(1, Math.min(count, text.compression().mostShares));
    long range = length / count;
    long stripe = Math.min(LARGEST_STRIPE, Long.highestOneBit(range / 4));
    List<Split> splits = new ArrayList<>();
    for (long at = 0; at < count; at++) {
      Share share =
          known >= 0 || count == 1
              ? new Share(at * range, at == count - 1 ? Share.NEVER : (at + 1) * range, 0)
              : new Share(at * stripe, (at + 1) * stripe, count * stripe);
      splits.add(new TextSplit(text, reader, share, range, context.options().skipBad()));
    }
    return splits;
  }

  /** The length where the file tells it, or else -1. It need not be exact. */
  @SuppressWarnings("deprecation") // Spark 3.5's zstd-jni has no other name for it.
  private static long knownLength(TextFile text, PlanContext context) throws IOException {
    long size = text.file().size();
    if (text.compression() != Compression.ZSTD) {
      return text.isSeekable() ? size : -1;
    }
    try (InputStream raw = Channels.newInputStream(text.file().open(context.hadoop()))) {
      long firstFrame = Zstd.decompressedSize(raw.readNBytes(Compression.MAGIC_BYTES));
      // A frame that is short for the file is one of several.
      return firstFrame > 2 * size && firstFrame / size < 1 << 16 ? firstFrame : -1;
    }
  }

  private static long estimatedLength(TextFile text, PlanContext context) throws IOException {
    long size = text.file().size();
    if (context.partitions() == 1) {
      return text.compression() == Compression.NONE ? size : size * USUAL_PACKING;
    }
    byte[] buffer = new byte[1 << 16];
    long length = 0;
    try (TextStream stream = text.open(context.hadoop())) {
      while (length < SAMPLE_BYTES) {
        int count = stream.read(buffer, 0, buffer.length);
        if (count < 0) {
          return length;
        }
        length += count;
      }
      return (long) ((double) length * size / Math.max(1, stream.packedPosition()));
    } catch (BrokenText leftForTheReader) {
      return length;
    }
  }
}
