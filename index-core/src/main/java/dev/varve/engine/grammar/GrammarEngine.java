package dev.varve.engine.grammar;

import dev.varve.engine.Engine;
import dev.varve.engine.TextIndex;
import dev.varve.engine.Tune;
import dev.varve.engine.grammar.grid.KeySamples;
import dev.varve.engine.grammar.listing.GuaranteedListing;
import dev.varve.engine.grammar.write.FastSections;
import dev.varve.engine.grammar.write.GrammarIndexWriter;
import dev.varve.grammar.Corpus;
import dev.varve.grammar.ParsedPattern;
import dev.varve.store.Area;
import dev.varve.store.FileFormat;
import dev.varve.store.section.SectionReader;
import dev.varve.store.section.SectionWriter;
import java.util.List;

/** The default engine: the locally consistent grammar, searched at O(log m) cuts of a pattern. */
public final class GrammarEngine implements Engine {

  private static final int HEAP_BYTES_PER_CHILD = 32;

  /** A rule's list is shorter than the text it covers, and far shorter on the corpora measured. */
  private static final int GUARANTEED_BYTES_PER_CHILD = 400;

  private final Tune tune;

  public GrammarEngine() {
    this(Tune.BALANCED);
  }

  private GrammarEngine(Tune tune) {
    this.tune = tune;
  }

  @Override
  public Engine tuned(Tune newTune) {
    return new GrammarEngine(newTune);
  }

  @Override
  public String name() {
    return "grammar";
  }

  @Override
  public FileFormat format() {
    return new FileFormat(Area.SHARDS, 2);
  }

  @Override
  public List<String> listings() {
    return List.of("ranges", GuaranteedListing.NAME);
  }

  @Override
  public long maxTextBytes() {
    return Long.MAX_VALUE;
  }

  @Override
  public long heapBytes(long textBytes, long grammarSize, String listing) {
    long fast = tune == Tune.FAST ? FastSections.heapBytes(textBytes, grammarSize) : 0;
    return fast
        + grammarSize
            * (listing.equals(GuaranteedListing.NAME)
                ? GUARANTEED_BYTES_PER_CHILD
                : HEAP_BYTES_PER_CHILD);
  }

  @Override
  public void write(Corpus corpus, String listing, int threads, SectionWriter shard) {
    GrammarIndexWriter.write(corpus, KeySamples.CODEC, listing, tune, threads, shard);
  }

  @Override
  public TextIndex open(SectionReader shard) {
    return new GrammarIndex(shard, KeySamples.CODEC, ParsedPattern::cuts);
  }
}
