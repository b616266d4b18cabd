package dev.varve.benchmarks.subjects;

import dev.varve.benchmarks.process.Job;
import dev.varve.benchmarks.results.Metrics;
import dev.varve.benchmarks.results.Sheet;
import dev.varve.benchmarks.workload.Agreement;
import dev.varve.benchmarks.workload.QueryTimes;
import dev.varve.benchmarks.workload.ScannedPattern;
import dev.varve.benchmarks.workload.Stopwatch;
import dev.varve.benchmarks.workload.Stopwatch.Timing;
import dev.varve.benchmarks.workload.Text;
import dev.varve.benchmarks.workload.Workload;
import dev.varve.search.Document;
import dev.varve.search.Filter;
import dev.varve.search.Query;
import dev.varve.search.VarveIndex;
import java.io.File;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.zip.CRC32C;

/**
 * One turn at all of a workload's lengths through the public API: counts and locates.
 *
 * @param thorough true to list and extract too, and to weigh the heap
 */
public record QueryJob(File index, File text, Workload workload, boolean thorough) implements Job {
  private static final int EXTRACTED_DOCUMENTS = 200;

  @Override
  public void measure(Sheet sheet) throws IOException {
    long heapBefore = usedHeap();
    try (VarveIndex opened = Launcher.open(index.toPath())) {
      QueryTimes times = new QueryTimes(sheet, Integer.MAX_VALUE);
      for (Workload.Group group : workload.groups()) {
        sheet.put(
            Metrics.checked(group.length()),
            times.count(group, pattern -> opened.count(Query.of(pattern))));
        if (!group.located().isEmpty()) {
          sheet.put(Metrics.located(group.length()), group.located().size());
        }
        times.locate(group, scanned -> locate(opened, scanned));
        if (thorough) {
          times.list(group, pattern -> list(opened, Query.of(pattern)));
        }
      }
      if (thorough) {
        extract(opened, sheet);
        sheet.put(Metrics.OPEN_HEAP, Math.max(0, usedHeap() - heapBefore) / 1e6);
      }
    }
  }

  /** Takes every listed document, which a stream's {@code count()} might skip. */
  static long list(VarveIndex index, Query query) {
    return index.documents(query).mapToLong(document -> Long.signum(document.length())).sum();
  }

  private static long locate(VarveIndex index, ScannedPattern scanned) {
    long[] countAndOffsets = new long[2];
    index
        .locateUnordered(Query.of(scanned.pattern()))
        .forEach(
            occurrence -> {
              countAndOffsets[0]++;
              countAndOffsets[1] += occurrence.offset();
            });
    Agreement.check(scanned, scanned.occurrences(), countAndOffsets[0]);
    Agreement.check(scanned, scanned.offsetSum(), countAndOffsets[1]);
    return countAndOffsets[0];
  }

  private void extract(VarveIndex opened, Sheet sheet) throws IOException {
    List<Document> all = new ArrayList<>(opened.documents(Filter.all()).toList());
    Collections.shuffle(all, new Random(1));
    List<Document> documents = all.subList(0, Math.min(all.size(), EXTRACTED_DOCUMENTS));
    Timing timing = Stopwatch.time(documents, document -> bytesOf(document).length);
    // Another engine may have other shards, and so number the documents differently.
    Text exported = new Text(text.toPath());
    Set<Long> checksums = new HashSet<>();
    for (int document = 0; document < exported.documentCount(); document++) {
      checksums.add(checksum(exported.document(document)));
    }
    for (Document document : documents.subList(0, timing.asked())) {
      byte[] bytes = bytesOf(document);
      Text.substitute(bytes, bytes.length);
      Agreement.checkEqual(
          "whether the export holds " + document, true, checksums.contains(checksum(bytes)));
    }
    sheet.put(Metrics.EXTRACT, 1e3 / timing.nanosecondsPerUnit(), timing.note());
  }

  private static byte[] bytesOf(Document document) {
    return document.read(0, document.length());
  }

  private static long checksum(byte[] bytes) {
    CRC32C checksum = new CRC32C();
    checksum.update(bytes);
    return checksum.getValue();
  }

  private static long usedHeap() {
    System.gc();
    return ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed();
  }
}
