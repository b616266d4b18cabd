package dev.varve.search;

import dev.varve.cancel.Cancellation;
import dev.varve.generation.Shard;
import dev.varve.match.Spans;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** One shard's matches as {@link Occurrence}s. */
final class OccurrenceCursor implements Cursor<Occurrence> {
  private final Shard shard;
  private final Spans spans;

  OccurrenceCursor(Shard shard, Spans spans) {
    this.shard = shard;
    this.spans = spans;
  }

  @Override
  public @Nullable Occurrence next() {
    return spans.next() ? current() : null;
  }

  /**
   * In a loop of its own, and with no null, the compiler can leave out objects that are not kept.
   */
  @Override
  public void forEachRemaining(Consumer<? super Occurrence> action) {
    for (Cancellation.check(); spans.next(); Cancellation.check()) {
      action.accept(current());
    }
  }

  private Occurrence current() {
    int document = spans.document();
    long offset = spans.offset();
    long length = spans.length();
    boolean reverseStrand = spans.reverseStrand();
    return new Occurrence(new Document(shard, document), offset, length, reverseStrand);
  }
}
