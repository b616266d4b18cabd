package dev.varve.engine.rlcsa;

import dev.varve.bits.ByteSink;
import dev.varve.bits.EliasFano;
import dev.varve.bits.IntList;
import dev.varve.bits.PackedArray;
import dev.varve.bits.RangeMinimum;
import dev.varve.engine.flat.OpenNodes;
import dev.varve.store.section.SectionWriter;
import java.util.Arrays;

/**
 * Collects the runs of the interleaved LCP array (Gagie et al., section 3). A row's value is the
 * length that it shares with the previous row of its own document, up to {@link
 * OpenNodes#MAX_SHARED}; 0 if there is none.
 *
 * <ul>
 *   <li>{@code rlcsa.ilcp}, with the runs in the order of rows: an {@link EliasFano} of their first
 *       rows and the number of rows, a {@link PackedArray} of those rows' positions, and a {@link
 *       RangeMinimum} over their values.
 *   <li>{@code rlcsa.ilcp.counts}, with the runs by value and then by row: an {@link EliasFano} of
 *       {@code value * rows + first row}, and one of the total length before each run, and of all.
 * </ul>
 */
final class InterleavedLcpWriter implements ListingWriter {
  static final String RUNS = "rlcsa.ilcp";
  static final String COUNTS = "rlcsa.ilcp.counts";

  private final OpenNodes open;
  private final IntList values = new IntList();
  private final IntList firstRows = new IntList();
  private final IntList firstPositions = new IntList();
  private int lastValue = -1;

  InterleavedLcpWriter(int documentCount) {
    open = new OpenNodes(documentCount, (level, firstRow, parentLevel) -> {});
  }

  @Override
  public void add(int position, int document, int shared) {
    int value = open.interleave(shared, document);
    if (value != lastValue) {
      values.add(value);
      firstRows.add(open.row());
      firstPositions.add(position);
      lastValue = value;
    }
  }

  @Override
  public void writeTo(SectionWriter shard) {
    firstRows.add(open.row() + 1);
    shard.section(
        RUNS,
        sink -> {
          EliasFano.write(sink, firstRows.size(), firstRows::get);
          PackedArray.write(sink, firstPositions.size(), firstPositions::get);
          RangeMinimum.write(sink, values.size(), values::get);
        });
    shard.section(COUNTS, this::writeCounts);
  }

  private void writeCounts(ByteSink sink) {
    int[] next = new int[OpenNodes.MAX_SHARED + 2];
    for (int run = 0; run < values.size(); run++) {
      next[values.get(run) + 1]++;
    }
    Arrays.parallelPrefix(next, Integer::sum);
    long rows = open.row() + 1L;
    long[] keys = new long[values.size()];
    int[] totals = new int[values.size() + 1];
    for (int run = 0; run < values.size(); run++) {
      int place = next[values.get(run)]++;
      keys[place] = values.get(run) * rows + firstRows.get(run);
      totals[place + 1] = firstRows.get(run + 1) - firstRows.get(run);
    }
    Arrays.parallelPrefix(totals, Integer::sum);
    EliasFano.write(sink, keys.length, place -> keys[place]);
    EliasFano.write(sink, totals.length, place -> totals[place]);
  }
}
