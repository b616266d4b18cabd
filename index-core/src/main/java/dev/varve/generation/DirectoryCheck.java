package dev.varve.generation;

import static dev.varve.documents.DocumentLayout.NONE;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.varve.cancel.Cancellation;
import dev.varve.directory.Directory;
import dev.varve.directory.Share;
import dev.varve.directory.Spread;
import dev.varve.documents.DocumentTable;
import dev.varve.store.Area;
import java.nio.ByteBuffer;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.zip.CRC32C;

/**
 * Checks that the directory and the shards name the same sources, series and runs. Each side adds
 * up a hash of its facts about a shard, so one pass over each will do, in any order.
 */
final class DirectoryCheck {
  private static final byte[] NO_SERIES = {};

  /** In place of a run's size, in the facts that are not about one. */
  private static final int WHOLE_SERIES = -1;

  private static final int SOURCE = -2;

  private final Generation generation;
  private final Directory directory;
  private final long[] sums;
  private int strayShard = NONE;

  DirectoryCheck(Generation generation, Directory directory) {
    this.generation = generation;
    this.directory = directory;
    sums = new long[generation.entries.size()];
  }

  /** Goes through the directory, and returns what is wrong with it by itself. */
  List<String> read() {
    generation.context.reading(
        () -> {
          directory.forSourcesStartingWith(
              NO_SERIES, (source, shard) -> add(shard, hash(source, NO_SERIES, 0, SOURCE)));
          directory.forSeriesStartingWith(NO_SERIES, this::add);
        });
    return strayShard == NONE
        ? List.of()
        : List.of(
            "%s is damaged: it names shard %s, and the manifest has %s"
                .formatted(
                    generation.context.store.locate(Area.DIRECTORY.folder()),
                    strayShard,
                    sums.length));
  }

  private boolean add(String source, byte[] series, Spread spread) {
    for (Spread.Run run : spread.runs()) {
      add(run.shard(), hash(source, series, run.position(), run.size()));
    }
    return spread.isSplit() || add(spread.onlyShard(), hash(source, series, 0, WHOLE_SERIES));
  }

  private boolean add(int shard, long fact) {
    Cancellation.check();
    if (shard < sums.length) {
      sums[shard] += fact;
    } else {
      strayShard = shard;
    }
    return true;
  }

  /** After {@link #read}, for any number of threads. */
  Optional<String> compare(Shard shard) {
    DocumentTable table = shard.documents();
    long[] sum = {0};
    BitSet split = new BitSet();
    Directory.ShareVisitor visitor =
        (source, name, stored) -> {
          Share share = new Share(stored);
          for (int rank = 0; rank < share.size(); rank = share.runEnd(rank)) {
            sum[0] += hash(source, name, share.position(rank), share.runEnd(rank) - rank);
          }
          int series = table.find(source, name);
          if (series != NONE
              && share.size() == table.firstDocument(series + 1) - table.firstDocument(series)) {
            split.set(series);
          } else {
            sum[0]++;
          }
        };
    generation.context.reading(() -> directory.forEachShare(shard.number(), visitor));
    for (int number = 0; number < table.sourceCount(); number++) {
      String source = table.sourceName(number);
      sum[0] += hash(source, NO_SERIES, 0, SOURCE);
      for (int next = table.firstSeries(number); next < table.firstSeries(number + 1); next++) {
        sum[0] += split.get(next) ? 0 : hash(source, table.seriesName(next), 0, WHOLE_SERIES);
      }
    }
    return sum[0] == sums[shard.number()]
        ? Optional.empty()
        : Optional.of(generation.disagreement(shard.number(), "the series that it holds"));
  }

  private static long hash(String source, byte[] series, int position, int size) {
    CRC32C crc = new CRC32C();
    crc.update(source.getBytes(UTF_8));
    crc.update(series);
    crc.update(
        ByteBuffer.allocate(3 * Integer.BYTES)
            .putInt(series.length)
            .putInt(position)
            .putInt(size)
            .flip());
    return crc.getValue();
  }
}
