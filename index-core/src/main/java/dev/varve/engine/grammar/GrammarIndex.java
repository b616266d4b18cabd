package dev.varve.engine.grammar;

import dev.varve.bits.ByteSource;
import dev.varve.engine.Matches;
import dev.varve.engine.RuleView;
import dev.varve.engine.Seeds;
import dev.varve.engine.TextIndex;
import dev.varve.engine.grammar.count.ShortCounts;
import dev.varve.engine.grammar.count.WeightSums;
import dev.varve.engine.grammar.grid.Grid;
import dev.varve.engine.grammar.grid.Rectangle;
import dev.varve.engine.grammar.grid.Samples;
import dev.varve.engine.grammar.grid.Uses;
import dev.varve.engine.grammar.listing.DocumentRanges;
import dev.varve.engine.grammar.listing.GuaranteedListing;
import dev.varve.engine.grammar.locate.SeedCursor;
import dev.varve.engine.grammar.rules.Expander;
import dev.varve.engine.grammar.rules.Rules;
import dev.varve.engine.grammar.rules.Side;
import dev.varve.engine.grammar.rules.Spines;
import dev.varve.engine.grammar.substrings.SubstringCounts;
import dev.varve.grammar.Grammar;
import dev.varve.grammar.ParsedPattern;
import dev.varve.store.section.SectionReader;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A shard that {@code GrammarIndexWriter} wrote, read in place. */
public final class GrammarIndex implements TextIndex {

  private final Function<ParsedPattern, int[]> cuts;
  private final Rules rules;
  private final Side forward;
  private final Grid grid;
  private final WeightSums sums;
  private final @Nullable ShortCounts shortCounts;
  private final DocumentRanges ranges;
  private final @Nullable GuaranteedListing guaranteed;
  private final @Nullable FastSearch fast;

  /**
   * Opens a shard.
   *
   * @param samples as the shard was written with
   * @param cuts every offset at which a pattern can first cross a boundary in this kind of grammar
   */
  public GrammarIndex(
      SectionReader shard, Samples.Codec samples, Function<ParsedPattern, int[]> cuts) {
    this.cuts = cuts;
    rules = new Rules(shard);
    ByteSource spines = shard.section(Spines.SECTION);
    forward = new Side(rules, new Spines(spines), true);
    grid = new Grid(shard, samples, forward, new Side(rules, new Spines(spines), false));
    sums = new WeightSums(shard, grid);
    shortCounts =
        shard.has(ShortCounts.SECTION) ? new ShortCounts(shard.section(ShortCounts.SECTION)) : null;
    ranges = new DocumentRanges(shard.section(DocumentRanges.SECTION));
    guaranteed = shard.has(GuaranteedListing.LISTS) ? new GuaranteedListing(shard, grid) : null;
    fast = shard.has(SubstringCounts.SECTION) ? new FastSearch(shard, grid, sums, cuts) : null;
  }

  @Override
  public int documentCount() {
    return rules.documentCount();
  }

  @Override
  public long length(int document) {
    int root = rules.root(document);
    return root == Grammar.EMPTY ? 0 : rules.length(root);
  }

  @Override
  public void extract(int document, long from, byte[] target, int targetOffset, int count) {
    Expander.expand(forward, rules.root(document), from, target, targetOffset, count);
  }

  @Override
  public Matches find(ParsedPattern pattern) {
    return search(pattern);
  }

  private GrammarMatches search(ParsedPattern pattern) {
    byte[] bytes = pattern.bytes();
    return bytes.length == 1 ? new ByteMatches(bytes[0] & 0xFF) : new RectangleMatches(pattern);
  }

  /** One byte crosses no boundary: it is its own seed. */
  private final class ByteMatches extends GrammarMatches {
    private final int value;

    ByteMatches(int value) {
      super(grid, ranges);
      this.value = value;
    }

    @Override
    SeedCursor seeds() {
      return SeedCursor.overByte(value);
    }

    @Override
    public BitSet documents() {
      if (guaranteed == null) {
        return super.documents();
      }
      BitSet documents = new BitSet();
      guaranteed.addSymbol(documents, value);
      return documents;
    }
  }

  /** Rectangles can be counted, and with a guaranteed listing listed, without visiting points. */
  private final class RectangleMatches extends GrammarMatches {
    private final ParsedPattern pattern;
    private @Nullable List<Rectangle> rectangles;

    RectangleMatches(ParsedPattern pattern) {
      super(grid, ranges);
      this.pattern = pattern;
    }

    /** Searched on first need, since a stored count needs no search. */
    private List<Rectangle> rectangles() {
      if (rectangles == null) {
        rectangles =
            fast == null
                ? grid.search(pattern.bytes(), cuts.apply(pattern))
                : fast.rectangles(pattern);
      }
      return rectangles;
    }

    @Override
    SeedCursor seeds() {
      return SeedCursor.over(grid, rectangles());
    }

    @Override
    public long count() {
      if (fast != null) {
        return fast.count(pattern);
      }
      long stored = shortCounts == null ? ShortCounts.UNKNOWN : shortCounts.count(pattern.bytes());
      if (stored != ShortCounts.UNKNOWN) {
        return stored;
      }
      long total = 0;
      for (Rectangle area : rectangles()) {
        total += sums.count(area);
      }
      return total;
    }

    @Override
    public BitSet documents() {
      if (guaranteed == null) {
        return super.documents();
      }
      BitSet documents = new BitSet();
      for (Rectangle area : rectangles()) {
        guaranteed.addRectangle(documents, area);
      }
      return documents;
    }
  }

  @Override
  public Optional<RuleView> rules() {
    return Optional.of(new View());
  }

  private final class View implements RuleView {
    @Override
    public int symbolCount() {
      return rules.symbolCount();
    }

    @Override
    public long length(int symbol) {
      return rules.length(symbol);
    }

    @Override
    public int bodyStart(int rule) {
      return rules.start(rule);
    }

    @Override
    public int symbolAt(int slot) {
      return rules.symbolAt(slot);
    }

    @Override
    public int root(int document) {
      return rules.root(document);
    }

    @Override
    public long weight(int symbol) {
      return rules.weight(symbol);
    }

    @Override
    public void expand(int symbol, long from, byte[] target, int targetOffset, int count) {
      Expander.expand(forward, symbol, from, target, targetOffset, count);
    }

    @Override
    public void forEachUse(int symbol, UseVisitor visitor) {
      Uses uses = new Uses(grid);
      for (uses.open(symbol); uses.next(); ) {
        if (uses.isDocument()) {
          visitor.asDocument(uses.parent());
        } else {
          visitor.inRule(uses.parent(), uses.offset(), uses.copies());
        }
      }
    }

    @Override
    public Seeds seeds(ParsedPattern pattern) {
      Seeds seeds = new Seeds();
      for (SeedCursor cursor = search(pattern).seeds(); cursor.next(); ) {
        seeds.add(cursor.symbol, cursor.offset(), cursor.count(), cursor.stride());
      }
      return seeds;
    }

    @Override
    public Matches climb(Seeds seeds) {
      return new GrammarMatches(grid, ranges) {
        @Override
        SeedCursor seeds() {
          return SeedCursor.over(seeds);
        }
      };
    }
  }
}
