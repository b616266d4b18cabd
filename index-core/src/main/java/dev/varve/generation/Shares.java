package dev.varve.generation;

import dev.varve.bits.IntList;
import dev.varve.cancel.Cancellation;
import dev.varve.directory.Directory;
import dev.varve.directory.Share;
import dev.varve.documents.DocumentTable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One shard's shares of split series, kept as they are stored. Thread-safe. */
public final class Shares {
  static final Shares EMPTY = new Shares(new int[0], List.of());

  /** An array's header and padding, a reference to it, and a series' number. */
  private static final int BYTES_PER_SHARE = 32;

  /** Its fields are final, so threads may share one without a lock. */
  private record Decoded(int series, Share share) {}

  private final int[] series;
  private final List<byte[]> stored;

  /** Results come in runs of one series. */
  private @Nullable Decoded last;

  private Shares(int[] series, List<byte[]> stored) {
    this.series = series;
    this.stored = stored;
  }

  static Shares read(Directory directory, Shard shard) {
    IntList numbers = new IntList();
    List<byte[]> stored = new ArrayList<>();
    directory.forEachShare(
        shard.number(),
        (source, name, share) -> {
          Cancellation.check();
          DocumentTable table = shard.documents();
          int series = shard.series(source, name);
          int size = table.firstDocument(series + 1) - table.firstDocument(series);
          if (size != new Share(share).size()) {
            throw shard.disagreement(source, name);
          }
          numbers.add(series);
          stored.add(share);
        });
    return stored.isEmpty() ? EMPTY : new Shares(numbers.toArray(), stored);
  }

  public boolean isEmpty() {
    return series.length == 0;
  }

  /** Null if the shard tells the whole truth about the series. */
  public @Nullable Share of(int seriesInShard) {
    Decoded decoded = last;
    if (decoded == null || decoded.series != seriesInShard) {
      int index = Arrays.binarySearch(series, seriesInShard);
      if (index < 0) {
        return null;
      }
      decoded = new Decoded(seriesInShard, new Share(stored.get(index)));
      last = decoded;
    }
    return decoded.share;
  }

  long heapBytes() {
    long bytes = 0;
    for (byte[] share : stored) {
      bytes += BYTES_PER_SHARE + share.length;
    }
    return bytes;
  }
}
