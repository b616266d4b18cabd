package dev.varve.search;

/**
 * The size of one generation of an index.
 *
 * @param textBytes the length of all documents together
 * @param indexBytes the size of the shard files together
 * @param engine the one that holds the most text
 */
public record IndexStats(
    long documents, long textBytes, long indexBytes, int shards, String engine, long generation) {}
