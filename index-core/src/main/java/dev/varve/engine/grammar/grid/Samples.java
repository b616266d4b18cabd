package dev.varve.engine.grammar.grid;

import dev.varve.bits.ByteSink;
import dev.varve.bits.ByteSource;
import java.util.function.IntFunction;

/** A summary of every so many sorted strings, which narrows a search before it reads any rule. */
public interface Samples {
  /**
   * Samples before {@code from} sort before the probe, and those from {@code to} on after it. If
   * {@code allMatch}, those between start with the probe; otherwise they may or may not.
   */
  record Bracket(int from, int to, boolean allMatch) {}

  /**
   * A way to store samples. Sample i is string {@code i * step()}, unless the layout thins them.
   */
  interface Codec {
    int step();

    /** How many first bytes of each sample {@link #write} wants. */
    int prefixBytes();

    void write(ByteSink sink, int count, IntFunction<byte[]> prefixes);

    /** Takes how many strings apart the samples were drawn. */
    Samples open(ByteSource source, int step);
  }

  Bracket bracket(Probe probe);
}
