package dev.varve.engine;

import dev.varve.grammar.Corpus;
import dev.varve.store.FileFormat;
import dev.varve.store.section.SectionReader;
import dev.varve.store.section.SectionWriter;
import java.util.List;

/** Writes and opens the sections that index one shard's texts. Stateless. */
public interface Engine {
  /** The value of {@code build --engine}, which the manifest records. */
  String name();

  /**
   * This engine, writing for another point between size and speed. Whichever way it is tuned, it
   * opens the shards of all. An engine with a single layout returns itself.
   */
  default Engine tuned(Tune tune) {
    return this;
  }

  /** Its version rises with a change to this engine's sections, or to those of the documents. */
  FileFormat format();

  /** The values that {@code build --listing} may take; the first is the default. */
  List<String> listings();

  /** The most text that one shard may hold, whatever the heap. */
  long maxTextBytes();

  /** An upper estimate of the heap that {@link #write} needs, given {@link Corpus}'s measures. */
  long heapBytes(long textBytes, long grammarSize, String listing);

  /**
   * Indexes a corpus on up to {@code threads} threads. The bytes written depend on the documents,
   * the fingerprints and the listing alone: not on how rules are numbered, nor on the threads.
   */
  void write(Corpus corpus, String listing, int threads, SectionWriter shard);

  TextIndex open(SectionReader shard);
}
