package dev.varve.build.runtime;

import java.io.Serializable;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.Consumer;
import java.util.function.LongConsumer;

/** A step of a job that is under way, and the bytes of text that it has dealt with. Thread-safe. */
public final class Stage implements AutoCloseable {
  private static final Map<UUID, LongAdder> LIVE_BYTES = new ConcurrentHashMap<>();

  private final UUID id = UUID.randomUUID();
  private final String name;
  private final long expectedBytes;
  private final Consumer<Stage> onClose;
  private final long startNanos = System.nanoTime();
  private final LongAdder liveBytes = new LongAdder();
  private final AtomicLong finishedBytes = new AtomicLong();

  /** Lets a task in the driver's process report as it goes. Others count when they finish. */
  public record Meter(UUID stage) implements Serializable {
    public LongConsumer counter() {
      return LIVE_BYTES.getOrDefault(stage, new LongAdder())::add;
    }
  }

  Stage(String name, long expectedBytes, Consumer<Stage> onClose) {
    this.name = name;
    this.expectedBytes = expectedBytes;
    this.onClose = onClose;
    LIVE_BYTES.put(id, liveBytes);
  }

  public Meter meter() {
    return new Meter(id);
  }

  public void finished(long bytes) {
    finishedBytes.addAndGet(bytes);
  }

  Progress.Timing timing() {
    return new Progress.Timing(name, (System.nanoTime() - startNanos) / 1e9, finishedBytes.get());
  }

  /** A line for people while the stage runs. */
  String status() {
    long bytes = Math.max(liveBytes.sum(), finishedBytes.get());
    String line = new Progress.Timing(name, timing().seconds(), bytes).describe();
    return bytes < expectedBytes ? line + ", of about " + Units.bytes(expectedBytes) : line;
  }

  @Override
  public void close() {
    LIVE_BYTES.remove(id);
    onClose.accept(this);
  }
}
