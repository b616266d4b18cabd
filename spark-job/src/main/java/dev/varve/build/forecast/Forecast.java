package dev.varve.build.forecast;

import dev.varve.bits.BitBuffer;
import dev.varve.engine.Tune;
import java.io.Serializable;

/**
 * Weighs a grammar against a flat index of the same text. The grammar locates and lists far faster,
 * so it is taken unless it is larger by a margin, which the tune sets.
 */
public record Forecast(Tune tune) implements Serializable {
  /** Fitted to indexes of genomes, source histories and random bytes. */
  private static final double BYTES_PER_SYMBOL_AND_BIT = 0.3;

  /** A grammar with an index of so many bytes a byte takes as much heap to build as a flat one. */
  private static final double RATE_OF_EQUAL_HEAP = 1.2;

  /** Builds in a heap of 3 GB. */
  private static final long MODEST_FLAT_TEXT = 256 << 20;

  /** No speed is given up for less, so a tiny shard keeps its grammar. */
  private static final long LEAST_SAVING = 32 << 10;

  /**
   * A balanced shard stores each symbol of a rule in a few numbers as wide as the grammar's size.
   */
  public static double bytesPerSymbol(long grammarSize) {
    return BYTES_PER_SYMBOL_AND_BIT * BitBuffer.widthOf(grammarSize);
  }

  public static double grammarBytes(long grammarSize) {
    return bytesPerSymbol(grammarSize) * grammarSize;
  }

  /**
   * The most text to give a flat shard, whose engine has a limit, where a grammar would take so
   * many bytes for each. A large shard must not need more heap for being flat.
   */
  public static long mostFlatText(long limit, double grammarRate) {
    return grammarRate >= RATE_OF_EQUAL_HEAP ? limit : Math.min(limit, MODEST_FLAT_TEXT);
  }

  /**
   * How many times the size of a flat index a balanced grammar may have, and still be chosen. A
   * small grammar takes about two thirds of a balanced one, so there the smaller of the two wins.
   */
  public double margin() {
    return switch (tune) {
      case SMALL -> 1.5;
      case BALANCED -> 1.25;
      case FAST -> 3;
    };
  }

  public boolean prefersFlat(double grammarBytes, double flatBytes) {
    return grammarBytes > margin() * flatBytes && grammarBytes - flatBytes >= LEAST_SAVING;
  }
}
