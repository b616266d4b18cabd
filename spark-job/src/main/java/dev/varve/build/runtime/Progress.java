package dev.varve.build.runtime;

import java.io.PrintWriter;
import java.io.Writer;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * Times a job's stages and shows them. On a terminal the running stage redraws one line; in a log
 * it adds a line now and then. Thread-safe.
 */
public final class Progress implements AutoCloseable {
  /** The stage in which nothing is done but wait for Spark. */
  public static final String START = "start";

  private static final long TERMINAL_MILLIS = 250;
  private static final long LOG_MILLIS = 30_000;
  private static final String ERASE_LINE = "\r\033[K";

  private final PrintWriter out;
  private final boolean terminal;
  private final List<Timing> timings = new ArrayList<>();
  private final Set<String> warnings = new LinkedHashSet<>();
  private final Set<String> remarks = new LinkedHashSet<>();
  private final ScheduledExecutorService ticker =
      Executors.newSingleThreadScheduledExecutor(task -> Threads.daemon("varve-progress", task));
  private @Nullable Stage running;

  /** A stage's time and the bytes of text that it dealt with. */
  public record Timing(String stage, double seconds, long bytes) {
    String describe() {
      String line = "%-9s %8s".formatted(stage, Units.seconds(seconds));
      return bytes == 0
          ? line
          : "%s  %s at %s/s"
              .formatted(line, Units.bytes(bytes), Units.bytes((long) (bytes / seconds)));
    }
  }

  public Progress(PrintWriter out, boolean terminal) {
    this.out = out;
    this.terminal = terminal;
    long period = terminal ? TERMINAL_MILLIS : LOG_MILLIS;
    var unused = ticker.scheduleWithFixedDelay(this::tick, period, period, TimeUnit.MILLISECONDS);
  }

  public static Progress silent() {
    return new Progress(new PrintWriter(Writer.nullWriter()), false);
  }

  /** Begins a stage that expects about so many bytes of text, or 0 if that is not known. */
  public synchronized Stage begin(String name, long expectedBytes) {
    running = new Stage(name, expectedBytes, this::end);
    return running;
  }

  public synchronized void note(String message) {
    show(Failures.printable(message) + "\n");
  }

  /** Keeps a warning for the summary. */
  public synchronized void warn(String message) {
    warnings.add(Failures.printable(message));
  }

  /** Keeps a note for the summary. */
  public synchronized void remark(String message) {
    remarks.add(Failures.printable(message));
  }

  public synchronized List<String> remarks() {
    return List.copyOf(remarks);
  }

  /** Prints what was kept. */
  public synchronized void printRemarksAndWarnings(PrintWriter target) {
    remarks.forEach(remark -> target.println("note: " + remark));
    warnings.forEach(warning -> target.println("warning: " + warning));
  }

  public synchronized List<Timing> timings() {
    return List.copyOf(timings);
  }

  public synchronized List<String> warnings() {
    return List.copyOf(warnings);
  }

  private synchronized void end(Stage stage) {
    running = null;
    Timing timing = stage.timing();
    timings.add(timing);
    show(timing.describe() + "\n");
  }

  private synchronized void tick() {
    if (running != null) {
      show(running.status() + (terminal ? "" : "\n"));
    }
  }

  private void show(String text) {
    out.print(terminal ? ERASE_LINE + text : text);
    out.flush();
  }

  @Override
  public void close() {
    ticker.shutdownNow();
  }
}
