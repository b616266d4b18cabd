package dev.varve.generation;

import dev.varve.cancel.Cancellation;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Future;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Runs a task for each shard. The caller works through them itself while helpers join in, so a
 * quick query never waits for another thread to wake, and a busy pool delays nobody.
 */
public final class FanOut implements AutoCloseable {
  private static final long IDLE_SECONDS = 30;

  private final int helpers;
  private @Nullable ThreadPoolExecutor pool;

  public FanOut(int threads) {
    helpers = threads - 1;
  }

  private synchronized ThreadPoolExecutor pool() {
    if (pool == null) {
      pool = newPool();
    }
    return pool;
  }

  private ThreadPoolExecutor newPool() {
    ThreadPoolExecutor executor =
        new ThreadPoolExecutor(
            helpers,
            helpers,
            IDLE_SECONDS,
            TimeUnit.SECONDS,
            new LinkedBlockingQueue<>(),
            task -> {
              Thread thread = new Thread(task, "varve-query");
              thread.setDaemon(true);
              return thread;
            },
            new ThreadPoolExecutor.DiscardPolicy());
    executor.allowCoreThreadTimeOut(true);
    return executor;
  }

  <T> List<T> flatMap(BitSet shards, Function<Integer, List<T>> task) {
    List<Integer> numbers = new ArrayList<>();
    for (int shard = shards.nextSetBit(0); shard >= 0; shard = shards.nextSetBit(shard + 1)) {
      numbers.add(shard);
    }
    return flatMap(numbers, task);
  }

  /** Joins the tasks' results in the inputs' order, or throws the first failure. */
  <S, T> List<T> flatMap(List<S> inputs, Function<S, List<T>> task) {
    Cancellation.check();
    if (inputs.size() == 1) {
      return task.apply(inputs.get(0));
    }
    List<T> results = new ArrayList<>();
    if (helpers == 0 || inputs.isEmpty()) {
      for (S input : inputs) {
        Cancellation.check();
        results.addAll(task.apply(input));
      }
    } else {
      new Batch<>(inputs, task).runInto(results);
    }
    return results;
  }

  @Override
  public synchronized void close() {
    if (pool != null) {
      pool.shutdown();
    }
  }

  private final class Batch<S, T> {
    private final List<S> inputs;
    private final Function<S, List<T>> task;
    private final AtomicInteger claimed = new AtomicInteger();
    private final AtomicReferenceArray<List<T>> outputs;
    private final AtomicReference<Throwable> failure = new AtomicReference<>();
    private final CountDownLatch unfinished;

    Batch(List<S> inputs, Function<S, List<T>> task) {
      this.inputs = inputs;
      this.task = task;
      outputs = new AtomicReferenceArray<>(inputs.size());
      unfinished = new CountDownLatch(inputs.size());
    }

    void runInto(List<T> results) {
      List<Future<?>> helping = new ArrayList<>();
      for (int i = Math.min(helpers, inputs.size() - 1); i > 0; i--) {
        helping.add(pool().submit(this::work));
      }
      work();
      try {
        if (failure.get() == null) {
          unfinished.await();
        }
      } catch (InterruptedException e) {
        failure.compareAndSet(null, Cancellation.afterInterrupt());
      }
      Throwable failed = failure.get();
      if (failed != null) {
        helping.forEach(helper -> helper.cancel(true));
        if (failed instanceof Error error) {
          throw error;
        }
        throw (RuntimeException) failed;
      }
      for (int i = 0; i < inputs.size(); i++) {
        results.addAll(outputs.get(i));
      }
    }

    private void work() {
      for (int i = claimed.getAndIncrement(); i < inputs.size(); i = claimed.getAndIncrement()) {
        try {
          if (failure.get() == null) {
            Cancellation.check();
            outputs.set(i, task.apply(inputs.get(i)));
          }
        } catch (RuntimeException | Error e) {
          failure.compareAndSet(null, e);
        } finally {
          unfinished.countDown();
        }
      }
    }
  }
}
