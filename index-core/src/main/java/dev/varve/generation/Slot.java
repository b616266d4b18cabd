package dev.varve.generation;

import dev.varve.cancel.Cancellation;
import java.lang.ref.WeakReference;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Supplier;
import java.util.function.ToLongFunction;
import org.jspecify.annotations.Nullable;

/**
 * A value that is made on first need, and again after its {@link Budget} has let it go and nobody
 * else holds it. A failure is not kept, so the next call tries again. Thread-safe.
 */
final class Slot<T> {
  private final Budget budget;
  private final ReentrantLock making = new ReentrantLock();
  private volatile @Nullable T value;

  /** Only a hint for the budget, so threads need not agree on it. */
  private boolean used;

  // The budget's lock guards these.
  private @Nullable WeakReference<T> released;
  private Budget.@Nullable Claim claim;
  private long weight;

  Slot(Budget budget) {
    this.budget = budget;
  }

  /** The value, if the slot holds it now. */
  @Nullable T peek() {
    if (!used) {
      used = true;
    }
    return value;
  }

  T get(Supplier<T> maker, ToLongFunction<T> weigher) {
    T held = peek();
    if (held != null) {
      return held;
    }
    try {
      // Another thread may be fetching a large file, and a time limit must still end this one.
      making.lockInterruptibly();
    } catch (InterruptedException e) {
      throw Cancellation.afterInterrupt();
    }
    try {
      held = recover();
      if (held == null) {
        held = maker.get();
        hold(held, weigher.applyAsLong(held));
      }
      return held;
    } finally {
      making.unlock();
    }
  }

  private @Nullable T recover() {
    synchronized (budget) {
      T alive = value != null || released == null ? null : released.get();
      if (alive != null) {
        hold(alive, weight);
      }
      return value;
    }
  }

  private void hold(T made, long madeWeight) {
    synchronized (budget) {
      value = made;
      weight = madeWeight;
      claim = budget.admit(this, weight);
    }
  }

  /** Tells of a change in the value's weight. */
  void grow(long more) {
    synchronized (budget) {
      weight += more;
      if (claim != null) {
        budget.grow(claim, more);
      }
    }
  }

  /** For the budget, under its lock. Returns whether the slot is now empty. */
  boolean emptyUnlessUsed() {
    if (used) {
      used = false;
      return false;
    }
    released = new WeakReference<>(value);
    value = null;
    return true;
  }
}
