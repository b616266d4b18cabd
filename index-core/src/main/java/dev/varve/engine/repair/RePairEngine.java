package dev.varve.engine.repair;

import dev.varve.engine.Engine;
import dev.varve.engine.TextIndex;
import dev.varve.engine.Tune;
import dev.varve.engine.grammar.GrammarEngine;
import dev.varve.engine.grammar.GrammarIndex;
import dev.varve.engine.grammar.write.GrammarIndexWriter;
import dev.varve.grammar.Corpus;
import dev.varve.store.FileFormat;
import dev.varve.store.section.SectionReader;
import dev.varve.store.section.SectionWriter;
import java.util.List;
import java.util.stream.IntStream;

/** Re-Pair's rules are not locally consistent, so a search tries every cut of the pattern. */
public final class RePairEngine implements Engine {
  private static final int HEAP_BYTES_PER_CELL = 32;
  private static final int SHORTEST_MEAN_PHRASE = PhraseRePair.MIN_PHRASE_LIMIT / 4;

  private final Engine grid = new GrammarEngine();

  private final Tune tune;

  public RePairEngine() {
    this(Tune.BALANCED);
  }

  private RePairEngine(Tune tune) {
    this.tune = tune;
  }

  /** It has no layout that is faster than the balanced one. */
  @Override
  public Engine tuned(Tune newTune) {
    return newTune == Tune.FAST || newTune == tune ? this : new RePairEngine(newTune);
  }

  @Override
  public String name() {
    return "repair";
  }

  @Override
  public FileFormat format() {
    return grid.format();
  }

  @Override
  public List<String> listings() {
    return grid.listings();
  }

  /** Keeps the phrase sequence within one array. */
  @Override
  public long maxTextBytes() {
    return 16L << 30;
  }

  @Override
  public long heapBytes(long textBytes, long grammarSize, String listing) {
    long cells =
        Math.min(textBytes, PhraseRePair.phraseBudget(grammarSize))
            + textBytes / SHORTEST_MEAN_PHRASE;
    return HEAP_BYTES_PER_CELL * cells + grid.heapBytes(textBytes, grammarSize, listing);
  }

  @Override
  public void write(Corpus corpus, String listing, int threads, SectionWriter shard) {
    GrammarIndexWriter.write(
        PhraseRePair.recompress(corpus), PatriciaSamples.CODEC, listing, tune, threads, shard);
  }

  @Override
  public TextIndex open(SectionReader shard) {
    return new GrammarIndex(
        shard,
        PatriciaSamples.CODEC,
        pattern -> IntStream.range(1, pattern.bytes().length).toArray());
  }
}
