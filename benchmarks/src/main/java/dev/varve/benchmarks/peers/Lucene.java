package dev.varve.benchmarks.peers;

import dev.varve.benchmarks.process.Builds;
import dev.varve.benchmarks.process.FreshJvm;
import dev.varve.benchmarks.process.Job;
import dev.varve.benchmarks.process.Programs;
import dev.varve.benchmarks.results.Metrics;
import dev.varve.benchmarks.results.Names;
import dev.varve.benchmarks.results.Results;
import dev.varve.benchmarks.results.Sheet;
import dev.varve.benchmarks.workload.QueryTimes;
import dev.varve.benchmarks.workload.Text;
import dev.varve.benchmarks.workload.Workload;
import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Builds and queries a {@link TrigramIndex}, each in a fresh JVM. */
public record Lucene(Programs programs) implements PeerIndex {
  @Override
  public String name() {
    return Names.LUCENE;
  }

  @Override
  public List<String> requiredPrograms() {
    return List.of();
  }

  @Override
  public void build(Text text, Path folder, Sheet sheet) throws IOException {
    Job job = new Build(text.file().toFile(), folder.toFile());
    Builds.measure(programs, 2, FreshJvm.command(programs, job, sheet), Map.of(), sheet);
  }

  @Override
  public void putSize(Path folder, Sheet sheet) throws IOException {
    sheet.put(Metrics.SIZE, Builds.megabytes(folder), "needs the text too");
  }

  @Override
  public Optional<Results.Step> queries(Text text, Path folder, Workload workload) {
    return workload.groups().stream()
        .filter(group -> group.length() == Workload.USUAL_LENGTH)
        .findFirst()
        .map(group -> new Queries(text.file().toFile(), folder.toFile(), group))
        .map(job -> sheet -> FreshJvm.run(programs, job, sheet));
  }

  private record Build(File text, File folder) implements Job {
    @Override
    public void measure(Sheet sheet) throws IOException {
      TrigramIndex.write(new Text(text.toPath()), folder.toPath());
    }
  }

  private record Queries(File text, File folder, Workload.Group group) implements Job {
    /** A query can take as long as a scan, so there are few, and of one length. */
    private static final int PATTERNS = 10;

    @Override
    public void measure(Sheet sheet) throws IOException {
      try (TrigramIndex index = new TrigramIndex(new Text(text.toPath()), folder.toPath())) {
        QueryTimes times = new QueryTimes(sheet, PATTERNS);
        times.count(group, index::count);
        times.list(group, index::documents);
      }
    }
  }
}
