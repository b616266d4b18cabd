package dev.varve.search;

import dev.varve.cancel.Cancellation;
import dev.varve.generation.Shard;
import java.util.ArrayDeque;
import java.util.BitSet;
import java.util.List;
import java.util.Queue;
import java.util.Spliterator;
import java.util.Spliterators;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.jspecify.annotations.Nullable;

/** Results, made one at a time. */
interface Cursor<T> {
  /** The next result; null at the end, and from then on. */
  @Nullable T next();

  /** Hands over all further results, unless the thread is interrupted. */
  default void forEachRemaining(Consumer<? super T> action) {
    while (advance(action)) {}
  }

  private boolean advance(Consumer<? super T> action) {
    Cancellation.check();
    T result = next();
    if (result != null) {
      action.accept(result);
    }
    return result != null;
  }

  /** One cursor's results after another's, each made when it is reached and then let go. */
  static <T> Cursor<T> concatenate(List<Supplier<Cursor<T>>> cursors) {
    if (cursors.size() == 1) {
      return cursors.get(0).get();
    }
    Queue<Supplier<Cursor<T>>> rest = new ArrayDeque<>(cursors);
    return new Cursor<>() {
      private Cursor<T> current = () -> null;

      @Override
      public @Nullable T next() {
        T result = current.next();
        while (result == null && !rest.isEmpty()) {
          Cancellation.check();
          current = rest.remove().get();
          result = current.next();
        }
        return result;
      }

      @Override
      public void forEachRemaining(Consumer<? super T> action) {
        current.forEachRemaining(action);
        while (!rest.isEmpty()) {
          current = rest.remove().get();
          current.forEachRemaining(action);
        }
      }
    };
  }

  /** Merges two cursors over different documents of one shard. */
  static <T> Cursor<T> interleave(
      Cursor<T> first, Cursor<T> second, Function<T, Document> documentOf) {
    return new Cursor<>() {
      private @Nullable T left = first.next();
      private @Nullable T right = second.next();

      @Override
      public @Nullable T next() {
        T result = left;
        if (result != null
            && (right == null
                || documentOf.apply(result).number() < documentOf.apply(right).number())) {
          left = first.next();
          return result;
        }
        result = right;
        right = second.next();
        return result;
      }
    };
  }

  /** The documents of a set, from one on. */
  static Cursor<Document> over(Shard shard, BitSet chosen, int from) {
    return new Cursor<>() {
      private int next = chosen.nextSetBit(from);

      @Override
      public @Nullable Document next() {
        if (next < 0) {
          return null;
        }
        Document document = new Document(shard, next);
        next = chosen.nextSetBit(next + 1);
        return document;
      }
    };
  }

  /** A lazy stream, which ends in an exception once its thread is interrupted. */
  default Stream<T> stream() {
    int characteristics = Spliterator.ORDERED | Spliterator.NONNULL;
    return StreamSupport.stream(
        new Spliterators.AbstractSpliterator<T>(Long.MAX_VALUE, characteristics) {
          @Override
          public boolean tryAdvance(Consumer<? super T> action) {
            return advance(action);
          }

          @Override
          public void forEachRemaining(Consumer<? super T> action) {
            Cursor.this.forEachRemaining(action);
          }
        },
        false);
  }
}
