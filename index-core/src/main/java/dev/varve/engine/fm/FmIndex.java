package dev.varve.engine.fm;

import dev.varve.engine.Matches;
import dev.varve.engine.NewlineIndex;
import dev.varve.engine.Occurrences;
import dev.varve.engine.flat.DocumentBounds;
import dev.varve.engine.flat.FlatIndex;
import dev.varve.engine.flat.OpenNodes;
import dev.varve.engine.flat.PositionMatches;
import dev.varve.engine.flat.Symbols;
import dev.varve.grammar.ParsedPattern;
import dev.varve.store.section.SectionReader;
import java.util.BitSet;
import java.util.Optional;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/** An open {@code fm} shard. The section of a listing is touched only by a query that lists. */
final class FmIndex extends FlatIndex {
  private final SectionReader shard;
  private final Transform transform;
  private final PositionSamples samples;
  private final Extractor extractor;
  private final NewlineSamples newlineSamples;
  private volatile @Nullable IlcpTree ilcp;

  FmIndex(SectionReader shard) {
    super(new DocumentBounds(shard.section(FmEngine.DOCUMENTS)));
    this.shard = shard;
    transform = new Transform(shard);
    samples = new PositionSamples(shard.section(FmEngine.POSITIONS));
    extractor = new Extractor(shard.section(FmEngine.ROWS), transform);
    newlineSamples = new NewlineSamples(shard.section(FmEngine.NEWLINES));
  }

  @Override
  protected void copy(int position, byte[] target, int targetOffset, int count) {
    int shift = targetOffset - position;
    extractor.read(
        position,
        position + count,
        (at, row, symbol) -> target[at + shift] = (byte) (symbol - Symbols.FIRST_BYTE));
  }

  @Override
  public Matches find(ParsedPattern pattern) {
    return new RowMatches(transform.search(pattern.bytes()), pattern.bytes().length);
  }

  @Override
  public Optional<NewlineIndex> newlines() {
    return Optional.of(newlineSamples.over(extractor, bounds));
  }

  private IlcpTree ilcp() {
    IlcpTree known = ilcp;
    if (known == null) {
      known = new IlcpTree(shard.section(FmEngine.ILCP));
      ilcp = known;
    }
    return known;
  }

  /** Locates the rows, unless stepping through the documents takes fewer steps. */
  private final class RowMatches extends PositionMatches {
    private final Rows rows;
    private final int patternLength;

    RowMatches(Rows rows, int patternLength) {
      super(bounds);
      this.rows = rows;
      this.patternLength = patternLength;
    }

    @Override
    public long count() {
      return rows.size();
    }

    @Override
    protected Positions positions() {
      return new Locator(transform, samples, rows);
    }

    @Override
    public BitSet documents() {
      if (hasListing()) {
        return ilcp().documents(rows, patternLength);
      }
      BitSet documents = new BitSet();
      Positions positions =
          locatingCost() < bounds.textLength()
              ? positions()
              : new RowScan(extractor, bounds, rows, document -> !documents.get(document));
      for (int missing = bounds.count(); missing > 0; ) {
        int position = positions.next();
        if (position < 0) {
          break;
        }
        int document = bounds.documentAt(position);
        missing -= documents.get(document) ? 0 : 1;
        documents.set(document);
      }
      return documents;
    }

    @Override
    public int documentCount() {
      return hasListing() ? ilcp().documentCount(rows, patternLength) : documents().cardinality();
    }

    @Override
    public Occurrences occurrencesInOrder(IntPredicate documents) {
      return scanIsCheaper(documents)
          ? occurrencesAt(new RowScan(extractor, bounds, rows, documents))
          : super.occurrencesInOrder(documents);
    }

    private boolean hasListing() {
      return rows.size() > 0 && patternLength <= OpenNodes.MAX_SHARED && shard.has(FmEngine.ILCP);
    }

    /** In steps of a scan. A walk is half the distance, and each step also looks for a sample. */
    private long locatingCost() {
      return (long) rows.size() * samples.distance() * 3 / 4;
    }

    private boolean scanIsCheaper(IntPredicate documents) {
      long left = locatingCost() - bounds.count();
      for (int document = 0; document < bounds.count() && left > 0; document++) {
        left -= documents.test(document) ? bounds.length(document) : 0;
      }
      return left > 0;
    }
  }
}
