package dev.varve.spark;

import dev.varve.search.IndexStats;
import java.util.List;

/**
 * What a build came to.
 *
 * @param published false if the index already held these documents
 * @param stats of the generation that now answers
 * @param skipped a message for each bad row that was left out
 */
public record IndexingResult(
    boolean published, IndexStats stats, List<String> skipped, List<String> warnings) {}
