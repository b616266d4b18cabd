package dev.varve.store;

import java.util.Map;

/**
 * An open shard, filter or commit graph. It needs no closing, and goes on working after its file
 * has been deleted. Thread-safe; every failure is an {@link IndexException}.
 */
public interface Container extends SectionReader {
  /** The bytes of each section, in the file's order. */
  Map<String, Long> sectionSizes();

  /** Checks every section now. */
  void verify();
}
