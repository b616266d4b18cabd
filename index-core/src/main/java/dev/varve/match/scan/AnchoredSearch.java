package dev.varve.match.scan;

import dev.varve.bits.IntList;
import dev.varve.bits.LongList;
import dev.varve.cancel.Cancellation;
import dev.varve.engine.Matches;
import dev.varve.engine.RuleView;
import dev.varve.engine.Seeds;
import dev.varve.match.automaton.Nfa;
import dev.varve.match.scan.AnchorWindow.Extent;
import dev.varve.match.syntax.Language;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.PrimitiveIterator;
import java.util.function.LongSupplier;

/**
 * Looks for matches only around the anchors, one of which each must contain. From an anchor's
 * primary occurrence it climbs until a rule holds enough text to decide, so each distinct context
 * is read once however many documents share it. It gives up when a pass over the whole grammar
 * would have been cheaper.
 */
public final class AnchoredSearch {
  /** An anchor at an offset in a symbol, and what is known of the text around it. */
  private record Place(int symbol, long offset, Extent extent) {}

  // Work is counted in bytes read, each of which costs about two slots of a whole pass.
  private static final int WORK_PER_PLACE = 32;
  private static final int MIN_WORK = 1 << 18;

  private final RuleView rules;
  private final Anchors anchors;
  private final AnchorWindow window;

  /** A stack, so that the window still holds a place's extent when its turn comes. */
  private final Deque<Place> pending = new ArrayDeque<>();

  private final Seeds seeds = new Seeds();
  private final EdgeMatches edgeMatches = new EdgeMatches();
  private long workLeft;

  public AnchoredSearch(RuleView rules, Nfa reversed, Language language, Anchors anchors) {
    this.rules = rules;
    this.anchors = anchors;
    window = new AnchorWindow(rules, reversed, language.maxLength(), anchors);
    workLeft = Math.max(MIN_WORK, rules.bodyStart(rules.symbolCount()) / 2);
  }

  /** Returns matches in parts that share no offset, or nothing if it gave up. */
  public Optional<List<Matches>> run() {
    for (Anchors.Anchor anchor : anchors.list()) {
      Seeds primary = rules.seeds(anchor.pattern());
      Extent extent = window.begin(anchor.bytes());
      for (int i = 0; i < primary.size() && workLeft > 0; i++) {
        push(primary.symbol(i), primary.offset(i), primary.count(i), primary.stride(i), extent);
      }
      while (!pending.isEmpty() && workLeft > 0) {
        visit(pending.pop());
      }
      if (workLeft <= 0) {
        return Optional.empty();
      }
    }
    return Optional.of(
        List.of(rules.climb(seeds), new MatchesByDocument(edgeMatches, edgeMatches.documents)));
  }

  private void push(int symbol, long offset, long count, long stride, Extent extent) {
    workLeft -= Math.min(count, Integer.MAX_VALUE) * WORK_PER_PLACE;
    for (long i = 0; i < count && workLeft > 0; i++) {
      pending.push(new Place(symbol, offset + i * stride, extent));
    }
  }

  private void visit(Place place) {
    Cancellation.check();
    Extent extent = window.widen(place.extent, place.symbol, place.offset);
    workLeft -= extent.length() - place.extent.length();
    if (extent.overflows()) {
      workLeft = 0;
    } else if (extent.isOpen()) {
      climb(place.symbol, place.offset, extent);
    } else {
      IntList distances = distancesToStarts(extent);
      for (int i = 0; i < distances.size(); i++) {
        seeds.add(place.symbol, place.offset - distances.get(i));
      }
    }
  }

  private void climb(int symbol, long anchorOffset, Extent extent) {
    rules.forEachUse(
        symbol,
        new RuleView.UseVisitor() {
          @Override
          public void inRule(int rule, long offset, long copies) {
            push(
                rule, offset + anchorOffset, copies, copies > 1 ? rules.length(symbol) : 0, extent);
          }

          @Override
          public void asDocument(int document) {
            IntList distances = workLeft > 0 ? distancesToStarts(extent) : new IntList();
            for (int i = 0; i < distances.size(); i++) {
              edgeMatches.add(document, anchorOffset - distances.get(i));
            }
          }
        });
  }

  private IntList distancesToStarts(Extent extent) {
    IntList distances = window.distancesToStarts(extent);
    workLeft -= extent.length() / 4 + 4L * distances.size();
    return distances;
  }

  /** Matches that depend on where a document ends, and so not on its root alone. */
  private static final class EdgeMatches implements DocumentSearch {
    final BitSet documents = new BitSet();
    private final Map<Integer, LongList> offsets = new HashMap<>();

    void add(int document, long offset) {
      documents.set(document);
      offsetsIn(document).add(offset);
    }

    @Override
    public long count(int document) {
      return offsetsIn(document).size();
    }

    @Override
    public LongSupplier offsets(int document) {
      PrimitiveIterator.OfLong sorted =
          Arrays.stream(offsetsIn(document).toArray()).sorted().iterator();
      return () -> sorted.hasNext() ? sorted.nextLong() : END;
    }

    private LongList offsetsIn(int document) {
      return offsets.computeIfAbsent(document, key -> new LongList());
    }
  }
}
