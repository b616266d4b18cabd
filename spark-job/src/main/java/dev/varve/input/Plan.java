package dev.varve.input;

import dev.varve.documents.CommitHistory;
import java.util.List;

/**
 * What a build has to read.
 *
 * @param splits work for tasks, which the build passes over where it has a part with the same key
 * @param reusedKeys stored parts that still belong to the input, for which there is no split
 * @param histories one for each git source
 * @param skipped what {@code --skip-bad} left out while planning
 */
public record Plan(
    List<Split> splits,
    List<String> reusedKeys,
    List<CommitHistory> histories,
    List<InputException> skipped) {}
