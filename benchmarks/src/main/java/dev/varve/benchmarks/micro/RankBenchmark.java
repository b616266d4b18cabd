package dev.varve.benchmarks.micro;

import dev.varve.bits.BitVector;
import dev.varve.bits.ByteSink;
import java.util.SplittableRandom;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;

/** Rank and select at random places in 2^28 random bits, too many for the nearer caches. */
@State(Scope.Thread)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
public class RankBenchmark extends Microbenchmark {
  private static final int BITS = 1 << 28;

  private final SplittableRandom random = new SplittableRandom(1);
  private final BitVector bits =
      new BitVector(
          ByteSink.inMemory(
              sink -> BitVector.write(sink, BITS, random.longs(BITS / Long.SIZE).toArray())));

  @Benchmark
  public long rank() {
    return bits.rankOne(random.nextInt(BITS));
  }

  @Benchmark
  public long select() {
    return bits.selectOne(random.nextLong(bits.ones()));
  }
}
