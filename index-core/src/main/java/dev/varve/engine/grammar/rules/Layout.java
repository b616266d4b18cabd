package dev.varve.engine.grammar.rules;

import dev.varve.store.section.SectionReader;
import dev.varve.store.section.SectionWriter;

/** How the sections that all shards of a grammar have are coded. */
public enum Layout {
  /** That of format 1, whose shards do not say so. Only read. */
  FIRST(0),

  /** Arrays that take a read or two, and partings for the searches. */
  WIDE(1),

  /** The same arrays in slower codes, and partings for few strings. */
  COMPACT(2),

  /** The wide arrays, searched by halves for longer, so that the steps are a logarithm. */
  HALVING(3),

  /** The same with partings for few strings. */
  THIN_HALVING(4);

  private static final String SECTION = "grammar.layout";

  private final int code;

  Layout(int code) {
    this.code = code;
  }

  public static Layout of(SectionReader shard) {
    if (!shard.has(SECTION)) {
      return FIRST;
    }
    int stored = shard.section(SECTION).readInt();
    for (Layout layout : values()) {
      if (layout.code == stored) {
        return layout;
      }
    }
    throw new IllegalStateException("no layout has the code " + stored);
  }

  public void writeTo(SectionWriter shard) {
    shard.section(SECTION, sink -> sink.writeLong(code));
  }

  /** One slot in 2 to this power records its offset in its rule, since bodies can be long. */
  public int offsetStepBits() {
    return this == COMPACT ? 4 : 3;
  }

  /** How many times as far apart as their codec has them the samples of an axis lie. */
  public int sampleSpacing() {
    return this == COMPACT ? 8 : 1;
  }

  /** How far apart the strings lie that have partings. */
  public int partingStep() {
    return this == COMPACT || this == THIN_HALVING ? 32 : 1;
  }

  /** A search passes over up to so many partings, and halves a longer range. */
  public int scannedPartings() {
    return this == HALVING || this == THIN_HALVING ? 64 : 2048;
  }
}
