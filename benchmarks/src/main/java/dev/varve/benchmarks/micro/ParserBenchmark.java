package dev.varve.benchmarks.micro;

import dev.varve.benchmarks.workload.Versions;
import dev.varve.grammar.Fingerprints;
import dev.varve.grammar.Grammar;
import dev.varve.grammar.Parser;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;

/** Parsing into an empty grammar. */
@State(Scope.Thread)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
public class ParserBenchmark extends Microbenchmark {
  private final List<byte[]> versions = documents();
  private final List<byte[]> distinct = List.of(new Versions(0, 1_000_000).text());

  /** 100 MB, nearly all of it replayed. */
  @Benchmark
  public Grammar versions() {
    return parse(versions);
  }

  /** 1 MB, none of it replayed. */
  @Benchmark
  public Grammar distinctText() {
    return parse(distinct);
  }

  private static Grammar parse(List<byte[]> documents) {
    Grammar grammar = new Grammar(Fingerprints.DEFAULT);
    Parser parser = new Parser(grammar);
    documents.forEach(parser::parse);
    return grammar;
  }
}
